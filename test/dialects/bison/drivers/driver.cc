#include <iostream>
#include <memory>
#include <string>

template <class Value, class Location> int yylex(Value *value, Location *location);

/* The grammar goes here. */

/* Each argument is a sentence. A digit is a NUM, and any other character is itself. */
static const char *sentence;
static int column;

template <class Value, class Location> int yylex(Value *value, Location *location) {
  char next = sentence[column++];
  location->begin.column = column;
  location->end.column = column + 1;
  if (next < '0' || next > '9') return next;
  value->template emplace<int>(next - '0');
  return yy::parser::token::NUM;
}

void yy::parser::error(const location_type &, const std::string &message) {
  std::cout << message << '\n';
}

int main(int count, char **arguments) {
  for (int i = 1; i < count; i++) {
    sentence = arguments[i];
    column = 0;
    yy::parser()();
  }
}

/** A comparison with the last commit: for each cause an input, the lines responsible and the two trees. */
import type { JSX } from 'preact';
import type { InputDifference, OtherChange, ResponsibleLine, Version } from '../../../shared/compare';
import { caller, mount } from '../kit/page';
import { Prose } from '../kit/prose';
import { Tree } from '../kit/tree';
import type { ComparisonCalls, ComparisonView } from './state';
import './comparison.css';

const call = caller<ComparisonCalls>();
const CAPTIONS: Record<Version, string> = { old: 'In the commit', new: 'Now' };

function Line({ line }: { line: ResponsibleLine }): JSX.Element {
  const { version, uri, range, text } = line;
  const number = `line ${range.start.line + 1}`;
  return (
    <li>
      {version === 'new' ? (
        <button class="link" onClick={() => void call('jump', { uri, range })}>
          {number}
        </button>
      ) : (
        <span class="muted">{number} of the commit</span>
      )}{' '}
      <code>{text}</code>
    </li>
  );
}

function Reason({ message, lines }: InputDifference | OtherChange): JSX.Element {
  return (
    <>
      <p>
        <Prose text={message} />
      </p>
      <ul>
        {lines.map((line) => (
          <Line line={line} />
        ))}
      </ul>
    </>
  );
}

function Parse({ difference, version }: { difference: InputDifference; version: Version }): JSX.Element {
  const parse = difference[version];
  const isRejected = difference.kind === (version === 'old' ? 'gained' : 'lost');
  return (
    <figure class={parse ? undefined : 'bare'}>
      <figcaption>
        {CAPTIONS[version]}:{' '}
        {parse && difference.kind === 'regrouped' ? (
          <code>{parse.grouped}</code>
        ) : isRejected ? (
          'a syntax error'
        ) : (
          'it parses'
        )}
      </figcaption>
      {parse && <Tree tree={parse.tree} description={parse.grouped} />}
    </figure>
  );
}

function Difference({ difference }: { difference: InputDifference }): JSX.Element {
  const { kind, text, start } = difference;
  return (
    <section class={`difference ${kind}`} aria-label={`${kind}: ${text}`}>
      <h2>
        <span class="badge">{kind}</span> <code>{text}</code> {start && <span class="muted">as {start}</span>}
      </h2>
      <Reason {...difference} />
      <div class="parses">
        <Parse difference={difference} version="old" />
        <Parse difference={difference} version="new" />
      </div>
    </section>
  );
}

function View({ file, report, isBusy, problem }: ComparisonView): JSX.Element {
  return (
    <main aria-busy={!!isBusy}>
      <h1>{file} since the last commit</h1>
      {problem && (
        <p class="remark warning" role="alert">
          {problem}
        </p>
      )}
      {!report && !problem && <p class="muted">Comparing…</p>}
      {report && (
        <div class={problem || isBusy ? 'report stale' : 'report'}>
          <p class="summary" role="status">
            {report.summary}
          </p>
          {report.differences.map((difference) => (
            <Difference difference={difference} />
          ))}
          {report.changes.map((change) => (
            <section class="change">
              <Reason {...change} />
            </section>
          ))}
          {report.notes.map((note) => (
            <p class="remark">{note}</p>
          ))}
        </div>
      )}
    </main>
  );
}

mount(View);

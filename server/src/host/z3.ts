/**
 * Z3's SAT solver. Loading takes a second and 35 MB of WebAssembly, so only synthesis does it.
 *
 * The package runs `check` on a thread of its own, which outlives its work. This calls the blocking entry point instead,
 * a few conflicts at a time: no thread is started, and the caller can stop between calls.
 */
import type { Z3_ast, Z3_context, Z3_model, Z3_solver, Z3LowLevel } from 'z3-solver';
import { obtain } from '../grammar/collections';
import type { Literal, Solver } from '../synthesis/formula';

const CONFLICTS_PER_CALL = 2000;
/** `Z3_lbool`. */
const [Z3_FALSE, Z3_TRUE] = [-1, 1];

class Z3Solver implements Solver {
  private readonly z3: Z3LowLevel['Z3'];
  private readonly context: Z3_context;
  private readonly solver: Z3_solver;
  private readonly terms = new Map<Literal, Z3_ast>();
  private model?: Z3_model;

  constructor(private readonly api: Z3LowLevel) {
    const z3 = (this.z3 = api.Z3);
    const config = z3.mk_config();
    const context = (this.context = z3.mk_context(config));
    z3.del_config(config);
    this.solver = z3.mk_solver_for_logic(context, z3.mk_string_symbol(context, 'QF_FD'));
    z3.solver_inc_ref(context, this.solver);
    const parameters = z3.mk_params(context);
    z3.params_inc_ref(context, parameters);
    z3.params_set_uint(context, parameters, z3.mk_string_symbol(context, 'max_conflicts'), CONFLICTS_PER_CALL);
    z3.solver_set_params(context, this.solver, parameters);
    z3.params_dec_ref(context, parameters);
  }

  add(clause: readonly Literal[]): void {
    this.z3.solver_assert(
      this.context,
      this.solver,
      this.z3.mk_or(
        this.context,
        clause.map((literal) => this.term(literal)),
      ),
    );
  }

  solve(): 'sat' | 'unsat' | 'unknown' {
    this.releaseModel();
    const answer: number = this.api.em._Z3_solver_check(this.context, this.solver);
    if (this.z3.get_error_code(this.context))
      throw new Error(`Z3 failed: ${this.z3.get_error_msg(this.context, this.z3.get_error_code(this.context))}`);
    if (answer !== Z3_TRUE) return answer === Z3_FALSE ? 'unsat' : 'unknown';
    this.model = this.z3.solver_get_model(this.context, this.solver);
    this.z3.model_inc_ref(this.context, this.model);
    return 'sat';
  }

  holds(literal: Literal): boolean {
    const value = this.model && this.z3.model_eval(this.context, this.model, this.term(literal), true);
    if (!value) throw new Error('Z3 has no model.');
    return this.z3.get_bool_value(this.context, value) === Z3_TRUE;
  }

  dispose(): void {
    this.releaseModel();
    this.z3.solver_dec_ref(this.context, this.solver);
    this.z3.del_context(this.context);
  }

  private releaseModel(): void {
    if (this.model) this.z3.model_dec_ref(this.context, this.model);
    this.model = undefined;
  }

  private term(literal: Literal): Z3_ast {
    const { z3, context } = this;
    return obtain(this.terms, literal, () =>
      literal < 0
        ? z3.mk_not(context, this.term(-literal))
        : z3.mk_const(context, z3.mk_int_symbol(context, literal), z3.mk_bool_sort(context)),
    );
  }
}

let loaded: Promise<Z3LowLevel> | undefined;

/** Resolves to a function that makes a new, empty solver. */
export async function loadZ3(): Promise<() => Solver> {
  const api = await (loaded ??= import('z3-solver').then(({ init }) => init()));
  return () => new Z3Solver(api);
}

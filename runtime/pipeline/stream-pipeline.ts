import { messageOf } from '../formats/data-error.ts';
import { concatTables, withRows } from '../formats/table.ts';
import { partOf } from '../formats/values/column-type.ts';
import type { FieldCheck } from './field-check.ts';
import { type PendingResult, SamplePipeline, type Services } from './sample-pipeline.ts';
import { createFieldCheck, inStep, kindOf, type StepDefinition } from './stage.ts';
import type { Collector, RecordStep, StepContext, TopRows } from './step.ts';

interface Stage {
  readonly step: StepDefinition;
  readonly check: FieldCheck;
}

interface RecordStage extends Stage {
  readonly apply: RecordStep<unknown>;
  hasWorked?: boolean;
  /** How many records it failed on, and the last error. */
  failedCount: number;
  error?: unknown;
  /** Its first warning, which lasts, as the records that it is about have gone into the result. */
  warning?: string;
}

/** The collector of a pipeline with no `group` or `sort` to take its records: it holds the last `keep`. */
function lastRecords(keep: number, warningOnceFull?: string): Collector {
  let total = 0;
  let batches: (readonly unknown[])[] = [];
  let count = 0;
  const compact = (): readonly unknown[] => {
    const all = concatTables(batches);
    const kept = all.length > keep ? withRows(all, all.slice(-keep)) : all;
    [batches, count] = [[kept], kept.length];
    return kept;
  };
  return {
    add(records) {
      batches.push(records);
      count += records.length;
      total += records.length;
      if (count > 2 * keep) compact();
    },
    result({ warn }) {
      if (warningOnceFull && total > keep) warn(warningOnceFull);
      return (batches.length === 1 && count <= keep ? batches[0] : undefined) ?? compact();
    },
  };
}

/** The rows that these steps use, if they begin with a fixed `sort` by one field and a fixed `limit`. */
function topOf([sort, limit]: readonly StepDefinition[]): TopRows | undefined {
  if (sort?.name !== 'sort' || limit?.name !== 'limit') return undefined;
  const [key, ...more] = [sort.options].flat();
  const isFixed = sort.isConstant && limit.isConstant && more.length === 0;
  const count = Number(limit.options);
  return isFixed && typeof key === 'string' && count >= 1 ? { key, count } : undefined;
}

/**
 * Runs steps over a stream. The first steps take each record once, as it comes, up to one that
 * collects them (`group` or `sort`). The rest run on what that has collected, for each result.
 */
export class StreamPipeline {
  /** How many of the steps see each record. */
  readonly recordSteps: number;
  /** True if no step collects, so that the records that come out are a stream in turn. */
  readonly isStream: boolean;
  /** The steps after the collector, and the index of the first among all the steps. */
  readonly rest: SamplePipeline;
  readonly restOffset: number;

  private readonly stages: RecordStage[] = [];
  private readonly collector: Collector;
  private readonly collecting?: Stage;
  private warning?: string;
  /** The collector has missed some records, so no result of it would be right. */
  private failure?: unknown;

  constructor(
    steps: readonly StepDefinition[],
    keep: number,
    private readonly services: Services,
  ) {
    for (const step of steps) {
      const apply = kindOf(step).forRecords?.(step.options);
      if (!apply) break;
      this.stages.push({ step, apply, check: createFieldCheck(step), failedCount: 0 });
    }
    const [step, ...later] = steps.slice(this.stages.length);
    // These two give a row for each row, so a `limit` after them still says how many are used.
    const next = later.find(({ name }) => name !== 'select' && name !== 'compute');
    const wanted = next?.name === 'limit' ? Number(next.options) : undefined;
    const isEnough = wanted !== undefined || next === undefined;
    const limit = { count: wanted ?? keep, isEnough, top: topOf(later) };
    const collector =
      step && inStep(step, this.context(0), () => kindOf(step).collect?.(step.options, limit));
    const warningOnceFull = later.some(({ name }) => name === 'group')
      ? `group sees only the last ${keep} records, as it comes after ${step?.name}: put it first, or raise keep`
      : undefined;
    this.collector = collector ?? lastRecords(keep, warningOnceFull);
    this.collecting = step && collector && { step, check: createFieldCheck(step) };
    this.isStream = step === undefined;
    const collected = this.stages.length + (collector ? 1 : 0);
    // A `limit` after `sort` decides how many records that keeps.
    this.recordSteps =
      collected + (step?.name === 'sort' && next?.name === 'limit' ? later.indexOf(next) + 1 : 0);
    this.restOffset = collected;
    this.rest = new SamplePipeline(steps.slice(collected), services);
  }

  /** The only fields that the next records need, if the first step collects and names them all. */
  get pathsRead(): readonly string[] | undefined {
    const isKnown = this.stages.length === 0 && this.collecting?.check.hasSeenAll;
    return isKnown ? this.collector.paths : undefined;
  }

  /** Returns the records that pass the steps before the collector. */
  add(records: readonly unknown[], time: number): readonly unknown[] {
    const { collecting, collector } = this;
    const context = this.context(time);
    let rows = records;
    for (const stage of this.stages)
      rows = rows.length > 0 ? this.pass(stage, rows, context) : rows;
    if (rows.length === 0) return rows;
    collecting?.check.see(rows);
    try {
      if (collecting) inStep(collecting.step, context, (own) => collector.add(rows, own));
      else collector.add(rows, context);
    } catch (error) {
      this.failure ??= error;
    }
    return rows;
  }

  /** One bad record must not stop a stream, so a batch that fails is tried a record at a time. */
  private pass(
    stage: RecordStage,
    rows: readonly unknown[],
    context: StepContext,
  ): readonly unknown[] {
    const { step, apply, check } = stage;
    check.see(rows);
    const warn = (message: string): void => {
      stage.warning ??= message;
    };
    try {
      const passed = inStep(step, { ...context, warn }, (own) => apply(rows, step.options, own));
      stage.hasWorked = true;
      return passed;
    } catch (error) {
      if (rows.length > 1)
        return concatTables(rows.map((row) => this.pass(stage, partOf(rows, [row]), context)));
      stage.failedCount++;
      stage.error = error;
      return [];
    }
  }

  /** What the collector holds, before the rest of the steps. */
  private collected(time: number): readonly unknown[] {
    const { collecting, collector } = this;
    const context = this.context(time);
    this.warning = undefined;
    if (this.failure) throw this.failure;
    for (const { failedCount, error, hasWorked, warning } of this.stages) {
      if (failedCount > 0 && !hasWorked) throw error;
      if (failedCount > 0) context.warn(`${messageOf(error)} (rows left out: ${failedCount})`);
      if (warning) context.warn(warning);
    }
    for (const { step, check } of [...this.stages, ...(collecting ? [collecting] : [])])
      inStep(step, context, (own) => check.report(own));
    if (!collecting) return collector.result(context);
    return inStep(collecting.step, context, (own) => collector.result(own));
  }

  result(time: number): PendingResult {
    return this.withWarning(this.rest.push(this.collected(time), time));
  }

  withWarning(pending: PendingResult): PendingResult {
    if (pending instanceof Promise) return pending.then((result) => this.withWarning(result));
    return { value: pending.value, warning: this.warning ?? pending.warning };
  }

  nextChange(now: number): number | undefined {
    return this.collector.nextChange?.(now);
  }

  private context(time: number): StepContext {
    const warn = (message: string): void => {
      this.warning ??= message;
    };
    return { time, isRerun: false, warn, ...this.services };
  }
}

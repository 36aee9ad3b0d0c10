import { isNode, LineCounter, parseDocument, type Document } from 'yaml';
import { z } from 'zod';
import { isDay, type Day } from '../../calendar/day.js';
import { ASSET_CLASSES } from '../../instruments/instrument.js';
import { invalidInput, Problems, quoted } from '../../math/refusal.js';
import { committeeRules } from '../../policy/committee-rules.js';
import type { Policy, PolicyStep } from '../../policy/policy.js';
import { STEP_SECTIONS, type StepSection } from './sections.js';

export const MAX_POLICY_CHARACTERS = 200_000;
const MOST_STEPS = 50;
/** These act by a decision alone, wherever the policy stands. */
const BY_DECISION = ['committee-price', 'committee-haircut'];

const step = z.preprocess(
  (given) => (typeof given === 'string' ? { method: given } : given),
  z.looseObject({ method: z.string() }),
);
const steps = z.array(step).max(MOST_STEPS);
const inUpperCase = (given: unknown): unknown =>
  typeof given === 'object' && given !== null && !Array.isArray(given)
    ? Object.fromEntries(Object.entries(given).map(([key, value]) => [key.toUpperCase(), value]))
    : given;

const FILE = z.strictObject({
  code: z
    .string()
    .trim()
    .toLowerCase()
    .regex(/^[a-z][a-z0-9-]{0,39}$/, 'expected up to 40 letters, digits or hyphens, starting with a letter'),
  name: z
    .string()
    .trim()
    .regex(/^\P{Cc}{1,200}$/u, 'expected one line of up to 200 characters'),
  extends: z.string().trim().toLowerCase(),
  effectiveFrom: z.string().refine(isDay, 'expected a day as YYYY-MM-DD'),
  steps: z.preprocess(inUpperCase, z.partialRecord(z.enum(ASSET_CLASSES), steps)).optional(),
  adjustments: steps.optional(),
  curves: z.preprocess(inUpperCase, z.record(z.string().regex(/^[A-Z0-9-]{1,40}\*?$/), steps)).optional(),
  currency: steps.optional(),
  checks: steps.optional(),
  committee: z.record(z.string(), z.unknown()).optional(),
});

type Path = readonly PropertyKey[];

/** Collects problems against the line of the deepest part of their path that the file has. */
class Findings {
  readonly problems = new Problems();

  constructor(
    private readonly document: Document,
    private readonly lines: LineCounter,
  ) {}

  add(path: Path, message: string): void {
    const node = path.map((_, index) => this.document.getIn(path.slice(0, index + 1), true)).findLast(isNode);
    const where = path
      .map((part) => (typeof part === 'number' ? `step ${part + 1}` : String(part)))
      .join(', ');
    this.problems.add(
      `line ${this.lines.linePos(node?.range?.[0] ?? 0).line}`,
      where ? `${where}: ${message}` : message,
    );
  }

  /** The checked value, or undefined after noting what is wrong with it. */
  parse<T>(schema: z.ZodType<T>, value: unknown, path: Path): T | undefined {
    const { data, error } = schema.safeParse(value, {
      error: ({ input }) => (input === undefined ? 'it is missing' : undefined),
    });
    for (const issue of error?.issues ?? []) {
      if (issue.code !== 'unrecognized_keys') this.add([...path, ...issue.path], issue.message);
      else
        for (const key of issue.keys) this.add([...path, ...issue.path, key], unknownKey(schema, issue.path));
    }
    return data;
  }
}

function unknownKey(schema: z.ZodType, path: Path): string {
  const known =
    path[0] === 'steps'
      ? ASSET_CLASSES
      : schema instanceof z.ZodObject && path.length === 0
        ? Object.keys(schema.shape)
        : undefined;
  return known ? `it is not known here; expected ${known.join(', ') || 'nothing'}` : 'it is not known here';
}

function checkSteps(
  findings: Findings,
  section: StepSection,
  path: Path,
  list: readonly PolicyStep[] = [],
): void {
  const registry = STEP_SECTIONS[section];
  list.forEach(({ method, ...parameters }, index) => {
    const schema = BY_DECISION.includes(method) ? undefined : registry.get(method)?.parameters;
    if (schema) findings.parse(schema, parameters, [...path, index]);
    else
      findings.add(
        [...path, index],
        `there is no method ${quoted(method)} for ${section}; "apreco policy methods" lists them`,
      );
  });
}

function contentOf(text: string): { content: unknown; findings: Findings } {
  if (text.length > MAX_POLICY_CHARACTERS)
    throw invalidInput(`a policy may have up to ${MAX_POLICY_CHARACTERS} characters`);
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false, logLevel: 'silent' });
  const findings = new Findings(document, lineCounter);
  for (const { pos, message } of document.errors)
    findings.problems.add(`line ${lineCounter.linePos(pos[0]).line}`, message);
  findings.problems.throwIfAny();
  try {
    return { content: JSON.parse(JSON.stringify(document.toJS({ maxAliasCount: 1000 }))), findings };
  } catch {
    throw invalidInput('the policy has an alias that is unknown, circular or used too often');
  }
}

/**
 * Reads a policy file. Each list that it gives replaces the one of the policy that it extends; the rest is inherited.
 * @param baseOf finds the policy to extend, as it stands on a day
 */
export function readPolicy(
  text: string,
  baseOf: (code: string, date: Day) => Policy,
): Omit<Policy, 'version'> {
  const { content, findings } = contentOf(text);
  const file = findings.parse(FILE, content, []);
  findings.problems.throwIfAny();
  const { extends: parent, code, name, effectiveFrom, ...own } = file as z.infer<typeof FILE>;

  for (const section of ['steps', 'curves'] as const) {
    for (const [key, list] of Object.entries(own[section] ?? {}))
      checkSteps(findings, section, [section, key], list);
  }
  for (const section of ['adjustments', 'currency', 'checks'] as const)
    checkSteps(findings, section, [section], own[section]);
  const { version, ...base } = baseOf(parent, effectiveFrom);
  const committee =
    findings.parse(committeeRules, { ...base.committee, ...own.committee }, ['committee']) ?? base.committee;
  findings.problems.throwIfAny();
  return {
    ...base,
    ...own,
    code,
    name,
    effectiveFrom,
    committee,
    steps: { ...base.steps, ...own.steps },
    curves: { ...base.curves, ...own.curves },
    source: text,
  };
}

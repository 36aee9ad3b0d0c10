import { z } from 'zod';
import { groupBy, present } from '../../math/collections.js';
import type { CommitteeRules } from '../../policy/committee-rules.js';
import type { Policy, PolicyStep } from '../../policy/policy.js';
import { STEP_SECTIONS, type StepSection } from './sections.js';

/** A policy's name and parameters are users' text, and must not become markup. */
const escaped = (text: string): string => text.replace(/[\\`*_[\]<>|#&]/g, '\\$&').replace(/\s+/g, ' ');
const inWords = (name: string): string => name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

function valueText(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (Array.isArray(value)) return value.map(valueText).join(', ');
  if (typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype)
    return `(${settingsText(value)})`;
  return escaped(String(value));
}

function settingsText(settings: object): string {
  return Object.entries(settings)
    .flatMap(([name, value]) => (value === undefined ? [] : `${escaped(inWords(name))}: ${valueText(value)}`))
    .join('; ');
}

/** Each step with the settings that it really runs with, defaults included. */
function stepLines(section: StepSection, steps: readonly PolicyStep[]): string[] {
  if (steps.length === 0) return ['None.', ''];
  const lines = steps.map(({ method, ...given }, index) => {
    const { description, parameters } = present(STEP_SECTIONS[section].get(method), `the method ${method}`);
    const settings = settingsText(parameters.parse(given) as object);
    return `${index + 1}. \`${method}\`. ${description}${settings && ` With ${settings}.`}`;
  });
  return [...lines, ''];
}

/** Lists that are the same share a heading. */
function listsOf(section: StepSection, lists: Record<string, readonly PolicyStep[]>): string[] {
  return [...groupBy(Object.entries(lists), ([, steps]) => JSON.stringify(steps)).values()].flatMap(
    (same) => [
      `### ${same.map(([name]) => `\`${name}\``).join(', ')}`,
      '',
      ...stepLines(section, same[0]?.[1] ?? []),
    ],
  );
}

function committeeText({
  rule,
  allMustVote,
  vetoes,
  castingVote,
  delegatedLimit,
  meetsEvery,
}: CommitteeRules): string {
  const needs = {
    'one-approver': 'the approval of one member',
    majority: 'a majority of the members',
    unanimity: 'the approval of every member',
  }[rule];
  return [
    `A decision needs ${needs}, and its author has no vote.`,
    allMustVote && 'Every member must take part.',
    vetoes > 0 && `Up to ${vetoes} members hold a veto.`,
    castingVote && 'The chair breaks a tie.',
    delegatedLimit !== undefined &&
      `A price within ${delegatedLimit}% of the policy's own needs only one approver.`,
    meetsEvery === undefined ? 'It meets when called.' : `It meets at least every ${meetsEvery}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** The policy as a manual, in Markdown. It is made from the very data that prices, so the two cannot disagree. */
export function policyManual(policy: Policy): string {
  return [
    `# ${escaped(policy.name)}`,
    '',
    `Policy \`${policy.code}\`, version ${policy.version}, in force from ${policy.effectiveFrom}.`,
    '',
    '## Prices',
    '',
    'An approved decision of the committee comes first. Otherwise the first step that can give a price does, and a step that is not for the case is skipped. With no such step there is no price.',
    '',
    ...listsOf('steps', policy.steps),
    '## Adjustments to a price',
    '',
    ...stepLines('adjustments', policy.adjustments),
    '## Curves',
    '',
    ...listsOf('curves', policy.curves),
    '## Converting foreign assets',
    '',
    ...stepLines('currency', policy.currency),
    '## Checks before publication',
    '',
    ...stepLines('checks', policy.checks),
    '## Committee',
    '',
    committeeText(policy.committee),
    '',
  ].join('\n');
}

function parameterText(name: string, schema: z.core.JSONSchema._JSONSchema, isRequired: boolean): string {
  if (typeof schema === 'boolean') return name;
  const kind = (schema.enum ?? [schema.type ?? 'see the docs'].flat()).join(' | ');
  return `${name} (${kind}${isRequired ? ', required' : ''}${schema.default === undefined ? '' : `, default ${JSON.stringify(schema.default)}`})`;
}

/** Everything that a policy file can name, with its parameters, in Markdown. */
export function methodCatalogue(): string {
  return Object.entries(STEP_SECTIONS)
    .flatMap(([section, registry]) => [
      `## ${section}`,
      '',
      ...[...registry.values()].map(({ code, description, parameters }) => {
        const { properties = {}, required = [] } = z.toJSONSchema(parameters, {
          io: 'input',
          unrepresentable: 'any',
        });
        const list = Object.entries(properties).map(
          ([name, schema]) => `\n  - ${parameterText(name, schema, required.includes(name))}`,
        );
        return `- \`${code}\`. ${description}${list.join('')}`;
      }),
      '',
    ])
    .join('\n');
}

import { print, printTable } from './output.js';

export interface AttemptData {
  method: string;
  used: boolean;
  reason: string | null;
}

export interface LineageData {
  policy: { code: string; version: number };
  attempts: AttemptData[];
  inputs: {
    source: { code: string };
    key: string;
    field: string;
    date: string;
    value: string;
    import: { name: string };
    line: number | null;
    lineText: string | null;
  }[];
  steps: { name: string; formula: string; value: string }[];
  cashFlows: { date: string; businessDays: number; amount: string; presentValue: string }[];
}

export const LINEAGE_FIELDS = `
  policy { code version }
  attempts { method used reason }
  inputs { source { code } key field date period value recordedAt import { id name sha256 } line lineText }
  steps { name formula value }
  cashFlows { date businessDays amount presentValue }`;

/** An LFT can rest on thousands of daily rates. */
const MOST_INPUTS_SHOWN = 20;

export function printAttempts(attempts: readonly AttemptData[]): void {
  printTable(
    ['Step', 'Outcome'],
    attempts.map(({ method, used, reason }) => [method, used ? 'used' : reason]),
  );
}

export function printLineage(
  code: string,
  { policy, attempts, inputs, steps, cashFlows }: LineageData,
): void {
  print(`\n${code}, under the policy ${policy.code}, version ${policy.version}\n`);
  printAttempts(attempts);

  const shown = inputs.slice(0, MOST_INPUTS_SHOWN);
  print();
  printTable(
    ['Source', 'Key', 'Field', 'Date', 'Value', 'File', 'Line'],
    shown.map((input) => [
      input.source.code,
      input.key,
      input.field,
      input.date,
      input.value,
      input.import.name,
      input.line,
    ]),
  );
  if (inputs.length > shown.length) print(`… and ${inputs.length - shown.length} more, which --json lists`);
  print();
  for (const line of new Set(
    shown
      .filter(({ lineText }) => lineText)
      .map((input) => `${input.import.name}:${input.line ?? ''}: ${input.lineText ?? ''}`),
  ))
    print(line);

  print();
  printTable(
    ['Figure', 'Value', 'Formula'],
    steps.map(({ name, value, formula }) => [name, value, formula]),
  );
  if (cashFlows.length === 0) return;
  print();
  printTable(
    ['Due', 'du', 'Amount', 'Present value'],
    cashFlows.map(({ date, businessDays, amount, presentValue }) => [
      date,
      businessDays,
      amount,
      presentValue,
    ]),
  );
}

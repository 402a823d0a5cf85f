import type { QuietMachine } from './quiet-machine.js';
import type { Contender } from './stack.js';

export interface Effort {
  /** The Node binary that the servers run on. */
  node: string;
  rounds: number;
  seconds: number;
  /** Of the soak. */
  minutes: number;
  machine: QuietMachine;
}

/** Runs the entries in turn, round after round, so that a machine's changing speed hits all alike. */
export async function alternate<Entry extends { contender: Contender }, Run>(
  title: string,
  entries: Entry[],
  { rounds, machine }: Effort,
  measure: (entry: Entry) => Promise<Run>,
): Promise<{ entry: Entry; runs: Run[] }[]> {
  const results = entries.map((entry) => ({ entry, runs: [] as Run[] }));
  for (let round = 1; round <= rounds; round++) {
    for (const { entry, runs } of results) {
      const name = `${title}, round ${round}: ${entry.contender.name}`;
      runs.push(await machine.run(name, () => measure(entry)));
    }
  }
  return results;
}

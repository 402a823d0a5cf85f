import { cpus } from 'node:os';
import { Argument, Command, InvalidArgumentError } from 'commander';
import { CORES } from './contenders.js';
import { overload } from './overload.js';
import { type Effort, throughput } from './throughput.js';
import { websockets } from './websockets.js';

const SUITES = { throughput, overload, websockets };
type SuiteName = keyof typeof SUITES;

function between(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

await new Command('scripts/bench')
  .description('Starts each contender on loopback, in turn, and compares them.')
  .addArgument(
    new Argument('[suites...]', 'which to run; all by default').choices(Object.keys(SUITES)),
  )
  .option('--rounds <count>', 'runs per contender', between(1, 50), 5)
  .option(
    '--seconds <count>',
    'length of a run; an overload lasts twice as long',
    between(2, 120),
    5,
  )
  .action(async (names: SuiteName[], effort: Effort) => {
    console.log(`Node ${process.version}, ${CORES} cores, ${cpus()[0]?.model}`);
    for (const [name, suite] of Object.entries(SUITES)) {
      if (names.length === 0 || names.includes(name as SuiteName)) await suite(effort);
    }
  })
  .parseAsync();

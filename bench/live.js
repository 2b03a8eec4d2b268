// npm run bench:live -- [--json] [--turns N] [--rate HZ]… [--libinput] [SIDE…]
// Measures the whole path of a mouse's frame: wake-up, system calls, engine and listener. A side is one of
// the programs being compared, and a turn is one measurement of it.
import { parseArgs } from 'node:util';
import { withLibinput } from './live/with-libinput.js';
import { throughPipe } from './live/through-pipe.js';

const HEADINGS = {
  cpuPerFrame: 'CPU µs',
  cpuRatio: '× libinput',
  medianDelay: 'delay µs',
  delayRatio: '× libinput',
  p99Delay: '99% µs',
  firstDelay: 'first µs',
  wakeUpsPerFrame: 'wake-ups',
  residentMegabytes: 'resident MB',
};
const COLUMN_WIDTH = 12;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    json: { type: 'boolean' },
    turns: { type: 'string', default: '3' },
    rate: { type: 'string', multiple: true, default: ['1000', '8000'] },
    libinput: { type: 'boolean' },
  },
});

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
const round = (number) => Number(number.toPrecision(3));

function medianOfEach(turns) {
  const figures = Object.keys(turns[0]).filter((name) => name in HEADINGS);
  return Object.fromEntries(figures.map((name) => [name, round(median(turns.map((turn) => turn[name])))]));
}

/** Measures each side at one frame rate. The sides alternate, because the machine's speed drifts. */
async function rowsAt(rate, { sides: allSides, measure }) {
  const sides = positionals.length > 0 ? positionals : allSides;
  const unknown = sides.find((side) => !allSides.includes(side));
  if (unknown) throw new Error(`there is no side "${unknown}"; choose from ${allSides.join(', ')}`);
  const turns = new Map(sides.map((side) => [side, []]));
  for (let turn = 0; turn < Number(values.turns); turn++) {
    for (const side of sides) turns.get(side).push(await measure(side, rate));
  }
  const rows = sides.map((side) => ({ side, rate, ...medianOfEach(turns.get(side)) }));
  const libinput = rows.find(({ side }) => side === 'libinput');
  if (!libinput) return rows;
  return rows.map((row) => ({
    ...row,
    cpuRatio: round(row.cpuPerFrame / libinput.cpuPerFrame),
    delayRatio: round(row.medianDelay / libinput.medianDelay),
  }));
}

function printTable(rows) {
  const figures = Object.keys(HEADINGS).filter((name) => name in rows[0]);
  const print = (label, cells) =>
    console.log(label.padEnd(COLUMN_WIDTH) + cells.map((cell) => `${cell}`.padStart(COLUMN_WIDTH)).join(''));
  print(
    `${rows[0].rate} Hz`,
    figures.map((name) => HEADINGS[name]),
  );
  for (const row of rows) {
    print(
      row.side,
      figures.map((name) => row[name]),
    );
  }
  console.log();
}

try {
  if (!values.json) {
    console.log(`The whole path, for each frame of a mouse; medians of ${values.turns} turns\n`);
  }
  for (const rate of values.rate) {
    const rows = await rowsAt(Number(rate), values.libinput ? withLibinput : throughPipe);
    if (values.json) rows.forEach((row) => console.log(JSON.stringify(row)));
    else printTable(rows);
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}

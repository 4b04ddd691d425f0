/** What the checks share: the cell functions, QuantLib, seeded draws and a verdict. */
const path = require("node:path");
const { printTable, runPeer } = require("../../bench/measure");

require("../../scripts/source");
const { cells } = require("../../src/cells/index");

/** Runs a script of validate/peers. A check without its peer has shown nothing, so it fails. */
function askPeer(script, input) {
  return runPeer(path.join(__dirname, "../peers", script), input) ?? process.exit(1);
}

/** Park and Miller's generator, so that every run draws the same cases. */
function draws(seed) {
  let state = seed;
  const between = (low, high) => {
    state = (state * 48271) % 2147483647;
    return low + ((high - low) * state) / 2147483647;
  };
  const whole = (low, high) => Math.floor(between(low, high + 1));
  return { between, whole, oneOf: (...choices) => choices[whole(0, choices.length - 1)] };
}

/** Excel's serial number of a date. A day or month out of range runs on, so day 0 ends a month. */
function serial(year, month, day) {
  return Date.UTC(year, month - 1, day) / 86_400_000 + 25_569;
}

function isoDate(days) {
  return new Date((days - 25_569) * 86_400_000).toISOString().slice(0, 10);
}

function column([header, ...rows], label) {
  return rows.map((row) => row[header.indexOf(label)]);
}

function figureAt(table, row, label = "Value") {
  return table.find(([name]) => name === row)[table[0].indexOf(label)];
}

/** The text for a table's cell. If the check is not `met`, it says so, and the script will fail. */
function judged(text, met) {
  if (!met) process.exitCode = 1;
  return met ? text : `${text} FAILED`;
}

module.exports = { askPeer, cells, column, draws, figureAt, isoDate, judged, printTable, serial };

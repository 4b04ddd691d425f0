/**
 * Sets our schedules and accruals beside QuantLib's. With --record it also writes QuantLib's answers
 * for the awkward legs to test/reference/schedules.json, which the test suite reads.
 */
const { writeFileSync } = require("node:fs");
const path = require("node:path");
const { askPeer, draws, isoDate, judged, printTable, serial } = require("./support");
const { periodsOf } = require("../src/engine/market/schedule");

const RANDOM_LEGS = 5000;
const DAYS_IN_YEAR = { "Act/360": 360, "Act/365F": 365, "30/360": 360 };

const AWKWARD = [
  ["the 30th through February", "2026-10-30", "2027-05-30", 1],
  ["the 30th through a leap February", "2027-11-30", "2028-08-30", 3],
  ["the 31st through February and months of 30 days", "2026-12-31", "2027-12-31", 1],
  ["the 31st through a leap February", "2027-08-31", "2029-08-31", 6],
  ["the 29th through February", "2026-12-29", "2027-04-29", 1],
  ["an end on a leap day", "2024-02-29", "2028-02-29", 12],
  ["an end on 28 February is no roll on month ends", "2028-02-28", "2030-02-28", 6],
  ["an end on 30 April is no roll on month ends", "2026-10-30", "2027-04-30", 3],
  ["2100 is no leap year", "2099-08-31", "2100-08-31", 6],
  ["2000 was a leap year", "1999-08-31", "2000-08-31", 6],
  ["a start on the 31st, with a stub", "2027-03-31", "2028-06-15", 6],
  ["30/360 from the 15th keeps an end on the 31st", "2027-01-15", "2027-08-31", 12],
  ["30/360 from the last of February", "2028-02-29", "2028-08-31", 6],
  ["an end on Saturday the 31st moves back", "2026-07-31", "2027-07-31", 6],
  ["an end on Sunday the 31st moves back", "2026-10-30", "2027-10-31", 3],
  ["an end on Saturday the 30th of 31 moves back", "2026-10-30", "2027-01-30", 1],
  ["an end on Saturday the 29th of 31 moves on", "2026-05-29", "2027-05-29", 6],
  ["an end on the year's last weekend", "2027-12-31", "2028-12-31", 12],
  ["a start on a Saturday stays", "2027-01-16", "2028-01-16", 6],
  ["a stub of one day joins", "2027-03-16", "2028-03-17", 6],
  ["a stub of six days joins", "2027-03-11", "2028-03-17", 6],
  ["a stub of seven days stands", "2027-03-10", "2028-03-17", 6],
  ["a stub of eight days stands", "2027-03-09", "2028-03-17", 6],
  ["a stub of six days joins, though it would move to eight", "2027-01-10", "2028-01-16", 6],
  ["a stub of seven days stands, though it moves to five", "2027-01-24", "2028-01-31", 6],
  ["a stub that would move back to no length", "2027-07-30", "2028-07-31", 6],
  ["a stub that joins the only other period", "2027-03-15", "2027-09-17", 6],
  ["a lone period under seven days", "2027-03-15", "2027-03-18", 3],
].map(([name, start, end, months]) => ({ name, start, end, months }));

/** Half end in a month's last four days, and half start within ten days of a roll date. */
function randomLeg({ oneOf, whole }) {
  const [year, month, months] = [whole(2020, 2110), whole(1, 12), oneOf(1, 3, 6, 12)];
  const day = oneOf(whole(1, 27), whole(28, 31));
  const onDay = (back) =>
    Math.min(serial(year, month - back, day), serial(year, month - back + 1, 0));
  const start = oneOf(onDay(months * whole(1, 30)) + whole(-10, 10), onDay(0) - whole(4, 4000));
  return { start: isoDate(start), end: isoDate(onDay(0)), months };
}

/** Seen from its start, so that no period has been paid. */
function agrees({ start, end, months }, { dates, days }) {
  const [today, last] = [start, end].map((date) => serial(...date.split("-").map(Number)));
  return Object.entries(DAYS_IN_YEAR).every(([dayCount, year]) => {
    const periods = periodsOf({ today, start: 0, end: (last - today) / 365 }, months, dayCount);
    const ends = periods.map((period) => isoDate(today + Math.round(period.end * 365)));
    return (
      String([start, ...ends]) === String(dates) &&
      periods.every(({ accrual }, i) => Math.abs(accrual - days[dayCount][i] / year) < 1e-13)
    );
  });
}

function record(answers) {
  const lines = AWKWARD.map((leg, i) => {
    const { dates, days } = answers[i];
    return JSON.stringify({ ...leg, dates, days });
  });
  const file = path.join(__dirname, "../test/reference/schedules.json");
  writeFileSync(file, `[\n${lines.join(",\n")}\n]\n`);
}

const random = draws(20_270_131);
const legs = [...AWKWARD, ...Array.from({ length: RANDOM_LEGS }, () => randomLeg(random))];
const answers = askPeer("dates.py", legs);
if (process.argv.includes("--record")) record(answers);

const rows = [true, false].map((plain) => {
  const own = [...legs.keys()].filter((i) => answers[i].plain === plain);
  const wrong = own.filter((i) => !agrees(legs[i], answers[i]));
  for (const i of wrong.slice(0, 5)) console.log("Differs:", JSON.stringify(legs[i]));
  return [
    plain ? "As QuantLib lays them out" : "With a joined stub, or a start on a weekend",
    own.length,
    own.reduce((sum, i) => sum + answers[i].dates.length - 1, 0),
    judged(wrong.length, wrong.length === 0),
  ];
});
printTable(["Schedules", "Legs", "Periods", "Legs that differ"], rows);

#!/usr/bin/env node
// Makes tsumego.js a peer of tools/life.py. It reads lines of "colour path", and answers each with a status.
// @ts-check

const fs = require("node:fs");
const path = require("node:path");
const readline = require("node:readline");

if (process.argv.length !== 3) {
  console.error("usage: tools/tsumego.js FOLDER, the folder of the npm package tsumego.js");
  process.exit(2);
}
const { Solver } = require(path.resolve(process.argv[2]));

/**
 * A side is 1 for Black and -1 for White. Both searches share a table, as those of ews do.
 * @param {string} sgf A problem whose target is marked with MA.
 * @param {number} mover
 * @returns {"alive" | "dead" | "ko"}
 */
function status(sgf, mover) {
  const solver = new Solver(sgf);
  const defends = Math.sign(solver.board.get(solver.target)) === mover;
  // A result has the sign of its winner.
  if (solver.solve(mover, -mover) * mover > 0) return defends ? "alive" : "dead";
  if (solver.solve(mover, mover) * mover > 0) return "ko";
  return defends ? "dead" : "alive";
}

readline.createInterface({ input: process.stdin }).on("line", (/** @type {string} */ line) => {
  const [colour, ...words] = line.split(" ");
  console.log(status(fs.readFileSync(words.join(" "), "utf8"), colour === "black" ? 1 : -1));
});

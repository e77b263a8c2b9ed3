// Timing diagrams, as SVG.

import { escape } from "./markdown.ts";

export interface Wave {
  pin: string;
  isOutput: boolean;
  isBool: boolean;
  /** One for each scan. */
  values: number[];
}

const LEFT = 44;
const SCAN = 28;
const GAP = 14;

export function timingDiagram(waves: Wave[]): string {
  const scans = waves[0]?.values.length ?? 0;
  const x = (scan: number) => LEFT + scan * SCAN;
  let bottom = 0;
  const rows = waves.map(({ pin, isOutput, isBool, values }) => {
    const height = isBool ? 14 : 28;
    bottom += height + GAP + (isBool ? 0 : 6);
    const y = (value: number) => Math.round(bottom - (height * value) / Math.max(1, ...values));
    const steps = values.map((value, scan) => `V${y(value)}H${x(scan + 1)}`).join("");
    const figures = values.map((value, scan) =>
      isBool || value === values[scan - 1]
        ? ""
        : `<text class="figure" x="${x(scan + 0.5)}" y="${y(value) - 3}">${value}</text>`,
    );
    return `<g class="${isOutput ? "output" : "input"}">
      <text x="0" y="${bottom - 2}">${pin}</text>
      <path class="area" d="M${LEFT} ${bottom}${steps}V${bottom}z"/>
      <path d="M${LEFT} ${y(values[0] ?? 0)}${steps}"/>${figures.join("")}</g>`;
  });
  const ticks = Array.from(
    { length: scans + 1 },
    (_, scan) => `<path class="tick" d="M${x(scan)} 6V${bottom + 6}"/>
      <text class="figure" x="${x(scan)}" y="${bottom + 18}">${scan}</text>`,
  );
  const spoken = waves.map(({ pin, values }) => `${pin}: ${values.join(" ")}`).join(". ");
  return `<svg class="waves" viewBox="0 0 ${x(scans) + 10} ${bottom + 22}" role="img"
    aria-label="${escape(spoken)}">${ticks.join("")}${rows.join("")}</svg>`.replace(/\n +/g, " ");
}

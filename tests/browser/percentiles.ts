// Sums up many timings.

export function percentile(times: number[], percent: number): number {
  return times.toSorted((a, b) => a - b)[Math.floor(((times.length - 1) * percent) / 100)]!;
}

export function summary(times: number[], percent: number): string {
  const at = (it: number) => `${percentile(times, it).toFixed(1)} ms`;
  return `median ${at(50)}, ${percent}th percentile ${at(percent)}, worst ${at(100)}`;
}

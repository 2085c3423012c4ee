export function clamp(number: number, min: number, max: number): number {
  return Math.min(Math.max(number, min), max);
}

/** Such as 1:02.4. */
export function clock(seconds: number, decimals = 1): string {
  const steps = Math.floor(seconds * 10 ** decimals + 1e-6) / 10 ** decimals;
  return `${Math.floor(steps / 60)}:${(steps % 60).toFixed(decimals).padStart(decimals ? decimals + 3 : 2, "0")}`;
}

/** The nearest multiple of the largest power of ten within a step, so that a drag writes few digits. */
export function rounded(number: number, step: number): number {
  const power = Math.floor(Math.log10(step));
  return Number((Math.round(number / 10 ** power) * 10 ** power).toFixed(clamp(-power, 0, 12)));
}

// Listens to the page: it plays into an offline audio context, which is then rendered and measured.

/** Runs in the page, before it loads. */
export function recordOffline() {
  window.AudioContext = function () {
    window.recording = Object.assign(new OfflineAudioContext(1, 3 * 22_050, 22_050), { resume: async () => {} });
    return window.recording;
  };
}

/** The samples of the first three seconds that were scheduled. */
export async function rendered(page) {
  await page.locator(".sounding").first().waitFor({ state: "attached" });
  return page.evaluate(async () => Array.from((await window.recording.startRendering()).getChannelData(0)));
}

/** The amplitude of one frequency between two times, under a Hann window. */
export function level(samples, hertz, from, to) {
  const part = samples.slice(Math.round(from * 22_050), Math.round(to * 22_050));
  const sum = (wave) =>
    part.reduce((total, x, i) => total + x * Math.sin((Math.PI * i) / part.length) ** 2 * wave((2 * Math.PI * hertz * i) / 22_050), 0);
  return (4 * Math.hypot(sum(Math.sin), sum(Math.cos))) / part.length;
}

/** The frequency of a step of n above middle C. */
export const hertz = (n, step) => 261.6256 * 2 ** (step / n);

/** The step from 0 to n that is loudest between two times. */
export function loudestStep(samples, n, from, to) {
  const levels = Array.from({ length: n + 1 }, (_, step) => level(samples, hertz(n, step), from, to));
  return levels.indexOf(Math.max(...levels));
}

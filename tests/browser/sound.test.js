import assert from "node:assert/strict";
import { button, journey } from "./harness.js";
import { hertz, level, loudestStep, recordOffline, rendered } from "./sound.js";

async function hear(open, link, name) {
  const page = await open(link, { init: recordOffline });
  await button(page, name).click();
  const samples = await rendered(page);
  assert.ok(samples.every((sample) => Math.abs(sample) < 1), "the sound clips");
  return samples;
}

journey("a chord sounds its own steps of 31 and no others", async (open) => {
  const samples = await hear(open, "#/sets?n=31&k=3&set=0,7,25", "Play chord");
  const steps = Array.from({ length: 31 }, (_, step) => step);
  assert.deepEqual(steps.filter((step) => level(samples, hertz(31, step), 0.1, 1.6) > 0.01), [0, 7, 25]);
});

journey("a scale climbs to the octave", async (open) => {
  const samples = await hear(open, "#/sets?n=19&k=4&set=0,3,8,14", "Play scale");
  assert.deepEqual([0, 1, 2, 3, 4].map((note) => loudestStep(samples, 19, 0.1 + 0.3 * note, 0.34 + 0.3 * note)), [0, 3, 8, 14, 19]);
});

journey("a rhythm loops", async (open) => {
  const samples = await hear(open, "#/sets?n=8&k=3&set=0,3,6&mode=rhythm", "Play rhythm");
  const isStruck = (beat) => samples.slice(Math.round((0.05 + 0.15 * beat) * 22_050)).slice(0, 400).some((sample) => sample > 0.1);
  assert.equal(Array.from({ length: 16 }, (_, beat) => (isStruck(beat) ? "x" : ".")).join(""), "x..x..x.x..x..x.");
});

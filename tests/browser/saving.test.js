import assert from "node:assert/strict";
import { serveDist } from "../../scripts/lib/browser.js";
import { button, cli, downloaded, eventually, field, journey, parameter, says, status, unfold, visit } from "./harness.js";

const withoutPicker = () => void (window.showSaveFilePicker = undefined);

journey("without a picker, all of Collins's list is saved as the command line writes it", async (open) => {
  const page = await open("#/sets?n=34&k=17", { init: withoutPicker });
  const saved = await downloaded(page, "Save list", "Binary codes");
  assert.ok(saved.equals(cli("sets -n 34 -k 17 --format binary")));
});

journey("through the picker, each format is saved as the command line writes it", async (open) => {
  const init = () => {
    window.showSaveFilePicker = async () => {
      if (!navigator.userActivation.isActive) throw new DOMException("not in a click", "SecurityError");
      return (window.picked = await (await navigator.storage.getDirectory()).getFileHandle("picked", { create: true }));
    };
  };
  const formats = { "CSV table": "csv", "JSON lines": "json", "Plain text": "text", "Decimal codes": "codes" };
  for (const [link, flags] of [["n=22&k=9&form=collins", "-n 22 -k 9 --form collins"], ["n=12&sort=forte", "-n 12 --sort forte"]]) {
    const page = await open(`#/sets?${link}`, { init });
    for (const [entry, format] of Object.entries(formats)) {
      await unfold(page, "Save list");
      await button(page, entry).click();
      const expected = cli(`sets ${flags} --format ${format}`).toString();
      await eventually(async () => (await page.evaluate(async () => (await window.picked.getFile()).text())) === expected, true);
      await says(page.locator(".saving"), /^Saved/);
    }
  }
});

journey("in a frame of another site a list is saved, and a link is copied", async (open) => {
  const [course, app] = await Promise.all([serveDist("dist", (response) => response.writeHead(200, { "content-type": "text/html" }).end(`<iframe width=1300 height=900 src="${app.url}"></iframe>`)), serveDist()]);
  try {
    const page = await (await open("")).context().newPage();
    await page.goto(course.url);
    const frame = page.frameLocator("iframe");
    await unfold(frame, "Save list");
    const [download] = await Promise.all([page.waitForEvent("download"), button(frame, "Plain text").click()]);
    assert.deepEqual(Buffer.concat(await (await download.createReadStream()).toArray()), cli("sets -n 12 -k 4"));
    await button(frame, "Copy link").click();
    await eventually(async () => (await page.evaluate(() => navigator.clipboard.readText())).startsWith(`${app.url}#/sets`), true);
  } finally {
    course.close();
    app.close();
  }
});

journey("a save that is cancelled leaves no empty file, and a download has its type", async (open) => {
  const init = () => {
    window.showSaveFilePicker = async () => (await navigator.storage.getDirectory()).getFileHandle("picked", { create: true });
    const create = URL.createObjectURL;
    URL.createObjectURL = (blob) => create((window.downloaded = blob));
  };
  const page = await open("#/sets?n=44&k=22&set=0,1", { init });
  const files = () => page.evaluate(async () => Array.fromAsync((await navigator.storage.getDirectory()).keys()));
  await unfold(page, "Save list");
  await button(page, "CSV table").click();
  await eventually(async () => (await files()).includes("picked"), true);
  await page.locator(".saving").getByRole("button").click();
  await eventually(files, []);
  await downloaded(page, "Export", "MIDI chord");
  assert.equal(await page.evaluate(() => window.downloaded.type), "audio/midi");
});

journey("with no file system a list is saved from memory, up to a stated limit", async (open) => {
  const init = () => {
    window.showSaveFilePicker = undefined;
    navigator.storage.getDirectory = () => Promise.reject(new DOMException("private window", "SecurityError"));
  };
  const page = await open("#/sets?n=26&k=13", { init });
  assert.ok((await downloaded(page, "Save list", "Plain text")).equals(cli("sets -n 26 -k 13")));
  await visit(page, "#/sets?n=34&k=17");
  await says(page.locator(".total"), "34,324,174");
  await unfold(page, "Save list");
  await button(page, "Binary codes").click();
  await says(page.getByRole("alert"), /not saved.*limit of 100 MB/);
});

journey("a full disk is named, and nothing is left behind", async (open) => {
  const page = await open("#/sets?n=30&k=15", { init: withoutPicker });
  const storage = await page.context().newCDPSession(page);
  // Half the list. Chromium ignores a quota that the page's own offline copy has passed.
  await storage.send("Storage.overrideQuotaForOrigin", { origin: new URL(page.url()).origin, quotaSize: 10_000_000 });
  await unfold(page, "Save list");
  await button(page, "Binary codes").click();
  await says(page.getByRole("alert"), /not saved.*full/);
  const drafts = async () => Array.fromAsync((await (await navigator.storage.getDirectory()).getDirectoryHandle("saved")).keys());
  await eventually(() => page.evaluate(drafts), []);
});

journey("a refused permission is named", async (open) => {
  const init = () => void (window.showSaveFilePicker = () => Promise.reject(new DOMException("no", "NotAllowedError")));
  const page = await open("", { init });
  await unfold(page, "Save list");
  await button(page, "CSV table").click();
  await says(page.getByRole("alert"), /permission.*refused/);
});

journey("one set is exported as the command line exports it", async (open) => {
  const page = await open("#/sets?n=31&k=3&set=0,10,18");
  const formats = { "Scala tuning (.scl)": "scl", "MIDI chord": "midi", "MIDI scale": "midi --play scale", "SVG picture": "svg --caption", "JSON report": "json" };
  for (const [entry, format] of Object.entries(formats)) {
    assert.deepEqual(await downloaded(page, "Export", entry), cli(`set -n 31 0,10,18 --format ${format}`), entry);
  }
  const link = page.getByRole("link", { name: "Scale Workshop", includeHidden: true });
  assert.equal(`${await link.getAttribute("href")}\n`, cli("set -n 31 0,10,18 --format scale-workshop").toString());

  const png = await downloaded(page, "Export", "PNG picture");
  const colours = await page.evaluate(async (bytes) => {
    const canvas = new OffscreenCanvas(260, 260).getContext("2d");
    canvas.drawImage(await createImageBitmap(new Blob([new Uint8Array(bytes)])), 0, 0, 260, 260);
    return [[130, 30], [5, 5]].map(([x, y]) => [...canvas.getImageData(x, y, 1, 1).data]);
  }, [...png]);
  assert.deepEqual(colours, [[0x0f, 0x6b, 0x63, 255], [255, 255, 255, 255]], "note 0 on white");
});

journey("a search matches its formula, and is saved with the fields that were chosen", async (open) => {
  const page = await open("#/sets?n=24&k=10&symmetric=inversion&step-range=1..5", { init: withoutPicker });
  await status(page, /^\d+ classes.*, which matches the count by formula/);
  await page.getByRole("checkbox", { name: "First of its vector" }).check();
  await unfold(page, "More settings");
  await field(page, "Fields of saved lists").fill("steps, proper");
  await eventually(() => parameter(page, "fields"), "steps,proper");
  const expected = cli("sets -n 24 -k 10 --symmetric inversion --step-range 1..5 --distinct-vectors --fields steps,proper --format csv");
  assert.equal(String(await downloaded(page, "Save list", "CSV table")), String(expected));
});

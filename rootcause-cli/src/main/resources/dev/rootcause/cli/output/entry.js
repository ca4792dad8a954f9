// Shows one entry, with its values beside their frames.

const FRAME = /^\s*at (?:[^/(]*\/)*([^\s/(]+\([^)]*\))/;
const VALUES = /^\s*at values in (\S+?\([^)]*\)): (.*)/;
const OWNER = /^\s*at (?:exception|report|wrapper) (.*)/;
const HEADING = /^\s*(?:Caused by|Wrapped by|Suppressed): /;
const SHOWN_FRAMES = 4;

/** Each line with its frame, if it has one, and the first line of the exception that it is of. */
function parsed(lines) {
  let start = 0;
  const rows = lines.map((text, i) => {
    start = HEADING.test(text) ? i : start;
    return {text, start, frame: FRAME.exec(text)?.[1], values: ""};
  });
  // The first exception's heading is somewhere before its frames.
  const firstFrame = rows.findIndex(row => row.frame);
  const top = lines.slice(0, Math.max(1, firstFrame)).join("\n");
  return rows.map(row => ({...row, heading: row.start === 0 ? top : lines[row.start]}));
}

/**
 * Moves each row of values to its frame, wherever in the entry that is. Where several exceptions have
 * the frame, it is the one that the block names, or else the one nearest the root cause. The values
 * of an exception that was caught earlier stay where they are.
 */
function withValuesAtFrames(rows) {
  let owner = "";
  let isOfCaught = false;
  return rows.filter(row => {
    isOfCaught = /^\s*at caught /.test(row.text) || (isOfCaught && !HEADING.test(row.text));
    owner = OWNER.exec(row.text)?.[1].slice(0, 40) ?? owner;
    const values = isOfCaught ? null : VALUES.exec(row.text);
    const free = values ? rows.filter(other => other.frame === values[1] && !other.values) : [];
    const owned = free.filter(other => other.heading.includes(owner));
    const frames = owned.length > 0 ? owned : free;
    const frame = frames.find(other => other.start === frames.at(-1).start);
    if (frame) {
      frame.values = values[2];
    }
    return !frame;
  });
}

function lineOf(row, pattern) {
  const values = row.values && element("span", {className: "values"}, marked(row.values, pattern));
  return element("div", {}, marked(row.text, pattern), values);
}

/** A long run of frames that have no values and no match, and are not yours, opens on a click. */
function folded(rows, pattern, yourFrame) {
  const organisation = yourFrame?.split(".").slice(0, 2).join(".");
  const shown = [];
  let run = [];
  const endRun = () => {
    const hidden = run.length > 2 * SHOWN_FRAMES ? run.slice(SHOWN_FRAMES / 2) : [];
    shown.push(...run.slice(0, run.length - hidden.length).map(row => lineOf(row, pattern)));
    if (hidden.length > 0) {
      const button = element("button", {type: "button"}, `Show ${hidden.length} more frames`);
      button.onclick = () => button.replaceWith(...hidden.map(row => lineOf(row, pattern)));
      shown.push(button);
    }
    run = [];
  };
  for (const row of rows) {
    const isYours = organisation && row.frame?.startsWith(organisation);
    if (row.frame && !row.values && !isYours && !pattern?.test(row.text)) {
      run.push(row);
    } else {
      endRun();
      shown.push(lineOf(row, pattern));
    }
  }
  endRun();
  return shown;
}

function entryView(lines, title, pattern, yourFrame) {
  const body = element("div", {className: "lines"});
  folded(withValuesAtFrames(parsed(lines)), pattern, yourFrame).forEach(line => body.append(line));
  const header = element("header", {}, copyButton("Copy entry", lines.join("\n")), title);
  return element("article", {className: "entry"}, header, body);
}

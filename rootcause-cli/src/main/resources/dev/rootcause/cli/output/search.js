// Searches the entries that the page holds. Each distinct line is tested once.

const ENTRIES_AT_ONCE = 20;
const failuresByFingerprint = new Map(data.causes.flat().map(failure => [failure.fingerprint, failure]));

/** The entries that match, and the others of their traces, in the order of the log. */
function search(pattern) {
  const lineMatches = data.lines.map(line => pattern.test(line));
  const matching = new Set(data.entries.filter(entry =>
    entry.text.some(number => lineMatches[number]) || pattern.test(`${entry.source ?? ""} ${entry.fingerprint ?? ""}`)));
  const traces = new Set([...matching].map(entry => entry.traceId).filter(id => id));
  return {matching, entries: data.entries.filter(entry => matching.has(entry) || traces.has(entry.traceId))};
}

function quoted(word) {
  return /^[\w./:@=+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** What the search covers, and the command that covers the rest. */
function coverage(text) {
  const held = data.isNarrowed ? "the entries that --find chose" : "the entries that have an exception, and the rest of their traces";
  const command = ["java -jar rootcause-cli.jar --find", text ? quoted(text) : "TEXT", ...data.paths.map(quoted)].join(" ");
  const scope = data.omitted > 0
    ? `This page holds only ${data.entries.length} entries, and had no room for ${data.omitted} more.`
    : `Search covers ${held}: ${data.entries.length} in all.`;
  return text || data.omitted > 0 ? [scope, " To search every line: ", element("code", {}, command)] : [scope];
}

function verdict(result) {
  if (result.matching.size === 0) {
    return "No entry of this page matches. ";
  }
  const others = result.entries.length - result.matching.size;
  const rest = others > 0 ? `, and ${count(others, "other has", "others have")} the same trace id` : "";
  return `${count(result.matching.size, "entry matches", "entries match")}${rest}. `;
}

function foundEntry(entry, matches, pattern) {
  const failure = failuresByFingerprint.get(entry.fingerprint);
  const facts = [entry.time, `${entry.file}:${entry.line}`, entry.source].filter(fact => fact).join(" · ");
  const title = [
    badge(matches ? "" : "same trace", true),
    badge(entry.logged === false ? "never logged" : ""),
    element("small", {}, marked(facts, pattern)),
    entry.rootCause && element("div", {className: "root"}, element("b", {}, entry.rootCause)),
    failure?.frame && element("div", {}, element("code", {}, `at ${failure.frame}`))];
  return entryView(entry.text.map(number => data.lines[number]), title, pattern, failure?.frame);
}

/** The first few entries, and a button for more. */
function foundEntries(result, pattern, from = 0) {
  const to = from + ENTRIES_AT_ONCE;
  const views = result.entries.slice(from, to).map(entry => foundEntry(entry, result.matching.has(entry), pattern));
  if (to < result.entries.length) {
    const more = element("button", {type: "button"}, `Show more of the other ${result.entries.length - to}`);
    more.onclick = () => more.replaceWith(...foundEntries(result, pattern, to));
    views.push(more);
  }
  return views;
}

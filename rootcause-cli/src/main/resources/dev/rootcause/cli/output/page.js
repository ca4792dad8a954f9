// The list of failures. The address says what is searched for and which failures are open.

const input = document.querySelector("input");
const byId = id => document.getElementById(id);
const rows = new Map();
let searched = null;

function addressOf(text, open) {
  return "#" + new URLSearchParams([...(text ? [["find", text]] : []), ...open.map(each => ["failure", each])]);
}

function storeAddress() {
  const open = [...rows.values()].filter(row => row.open).map(row => row.id);
  history.replaceState(null, "", addressOf(searched, open));
}

function details(failure) {
  const shared = failure.shared.map(fact =>
    element("li", {}, element("a", {href: addressOf(fact.value, [])}, element("code", {}, `${fact.name}=${fact.value}`)),
      ` in ${fact.count} of ${fact.of}`));
  return element("div", {},
    element("p", {className: "soft"},
      element("a", {href: addressOf("", [failure.fingerprint]), title: "The address of this failure"}, failure.fingerprint),
      ` · ${failure.period} · `,
      element("a", {href: addressOf(failure.fingerprint, [])}, "Its entries")),
    chart(failure.bars, failure.count),
    shared.length > 0 && [element("h3", {}, "What its entries share"), element("ul", {}, shared)],
    element("h3", {}, "A sample"),
    entryView(failure.sample.split("\n"), element("small", {}, failure.where), patternOf(searched), failure.frame));
}

function rowOf(failure) {
  const what = element("span", {className: "what"},
    element("span", {}, badge(failure.new ? "new" : ""), badge(failure.logging), failure.rootCause),
    [failure.frame && `at ${failure.frame}`, failure.path, failure.variety].map(text => text && element("small", {}, text)),
    element("small", {className: "matches"}));
  const summary = element("summary", {}, element("b", {}, String(failure.count)), what, smallChart(failure));
  const row = element("details", {id: failure.fingerprint}, summary);
  row.ontoggle = () => {
    row.replaceChildren(summary, row.open ? details(failure) : "");
    storeAddress();
  };
  rows.set(failure.fingerprint, row);
  return row;
}

function causeOf(failures) {
  const total = failures.reduce((sum, failure) => sum + failure.count, 0);
  const title = `${total} times in ${failures.length} failures with one root cause`;
  return element("div", {className: "cause"},
    failures.length > 1 && element("p", {className: "together"}, title), failures.map(rowOf));
}

/** Leaves only the failures that have an entry in the result, or a match in their sample. */
function narrow(result, pattern) {
  const counts = new Map();
  result?.entries.forEach(entry => counts.set(entry.fingerprint, (counts.get(entry.fingerprint) ?? 0) + 1));
  rows.forEach((row, fingerprint) => {
    const found = counts.get(fingerprint);
    row.hidden = result !== null && !found && !pattern.test(failuresByFingerprint.get(fingerprint).sample);
    row.querySelector(".matches").textContent = found ? `${found} of them found` : "";
  });
  for (const cause of byId("failures").children) {
    cause.hidden = !cause.querySelector("details:not([hidden])");
  }
  byId("failures-title").hidden = result === null || [...rows.values()].every(row => row.hidden);
  byId("overview").hidden = result !== null;
}

function show(text) {
  if (text !== searched) {
    searched = text;
    const pattern = patternOf(text);
    const result = pattern && search(pattern);
    byId("status").replaceChildren(element("b", {}, result && verdict(result)), ...coverage(text));
    byId("found").replaceChildren(...(result ? foundEntries(result, pattern) : []));
    narrow(result, pattern);
  }
}

function followAddress() {
  const address = new URLSearchParams(location.hash.slice(1));
  const open = address.getAll("failure");
  input.value = address.get("find") ?? (location.href.includes("#") ? "" : data.find);
  show(input.value.trim());
  rows.forEach((row, fingerprint) => row.open = open.includes(fingerprint));
  (rows.get(open[0]) ?? document.body).scrollIntoView();
}

function overview() {
  const failures = data.causes.flat();
  const bars = data.axis.times.slice(1).map((_, i) => failures.reduce((sum, each) => sum + (each.bars[i] ?? 0), 0));
  return chart(bars, failures.reduce((sum, each) => sum + each.count, 0));
}

document.title = `Failures in ${data.names}`;
byId("summary").append(
  element("p", {}, data.totals, " ", data.choice),
  element("p", {className: "soft"}, [data.input, ...data.notes].join(" ")),
  ...data.warnings.map(warning => element("p", {className: "warning"}, warning)));
byId("overview").append(overview());
byId("failures").append(...data.causes.map(causeOf));
input.oninput = () => {
  show(input.value.trim());
  storeAddress();
};
onhashchange = followAddress;
followAddress();

// All charts have the same bars, so that they can be compared.

function svgElement(name, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", name);
  Object.entries(attributes).forEach(([key, value]) => made.setAttribute(key, value));
  made.append(...children);
  return made;
}

function heightOf(bar, most) {
  return bar === 0 ? 0 : Math.max(3, 100 * bar / most);
}

function drawing(label, ...shapes) {
  const attributes = {viewBox: `0 0 ${10 * (data.axis.times.length - 1)} 100`, preserveAspectRatio: "none", role: "img", "aria-label": label};
  return svgElement("svg", attributes, ...shapes);
}

function timeOf(bar) {
  return data.axis.times[bar].replace("T", " ").replace(/^--/, "").replace("Z", " UTC");
}

function barWidth() {
  const units = [[86400, "day"], [3600, "hour"], [60, "minute"], [1, "second"]];
  const [seconds, name] = units.find(([length]) => data.axis.seconds % length === 0);
  return data.axis.seconds === seconds ? name : `${data.axis.seconds / seconds} ${name}s`;
}

/** For a row of the list. */
function smallChart(failure) {
  if (failure.bars.length === 0) {
    return element("small", {}, failure.first ? "no date" : "time unknown");
  }
  const most = Math.max(...failure.bars);
  const path = failure.bars.map((bar, i) => bar ? `M${10 * i} 100h8v-${heightOf(bar, most).toFixed()}h-8z` : "");
  const label = `Up to ${most} per ${barWidth()}, ${failure.period}`;
  return drawing(label, svgElement("title", {}, label), svgElement("path", {d: path.join("")}));
}

/** With counts and times on its axes, and on each bar. */
function chart(bars, total) {
  if (bars.length === 0) {
    return "";
  }
  const most = Math.max(...bars);
  const shapes = bars.map((bar, i) => {
    const height = heightOf(bar, most);
    const title = svgElement("title", {}, `${bar} from ${timeOf(i)}`);
    return svgElement("rect", {x: 10 * i, y: 100 - height, width: 8, height}, title);
  });
  const missing = total - bars.reduce((sum, bar) => sum + bar);
  const caption = `Entries per ${barWidth()}.` + (missing > 0 ? ` Left out: ${missing} with no time or no date.` : "");
  const labels = values => values.map(value => element("span", {}, String(value)));
  const ticks = bars.length % 2 === 0 ? [0, bars.length / 2, bars.length] : [0, bars.length];
  const times = element("div", {className: "times"}, labels(ticks.map(timeOf)));
  const counts = element("div", {className: "counts"}, labels([most, 0]));
  return element("figure", {}, counts, drawing(caption, ...shapes), times, element("figcaption", {}, caption));
}

// Every string becomes a text node. Nothing here parses markup.

function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children.flat().filter(child => child));
  return made;
}

function badge(text, isQuiet) {
  return text && element("span", {className: isQuiet ? "badge quiet" : "badge"}, text);
}

function count(number, one, several) {
  return `${number} ${number === 1 ? one : several}`;
}

/** A pattern that finds the text in upper or lower case, or null if there is no text. */
function patternOf(text) {
  return text ? new RegExp(`(${text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&")})`, "i") : null;
}

/** The text, with a mark around each match. */
function marked(text, pattern) {
  const parts = pattern ? text.split(pattern) : [text];
  return parts.map((part, i) => i % 2 ? element("mark", {}, part) : part);
}

function copyButton(label, text) {
  const button = element("button", {type: "button", className: "copy"}, label);
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(text);
      button.textContent = "Copied";
    } catch {
      // A page that is served without TLS has no clipboard object.
      const area = element("textarea", {value: text});
      button.after(area);
      area.select();
      button.textContent = document.execCommand("copy") ? "Copied" : "Could not copy";
      area.remove();
    }
  };
  button.onblur = () => button.textContent = label;
  return button;
}

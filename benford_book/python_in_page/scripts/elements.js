// Making elements.
/* exported element, button, setText */

// Strings among the children become text, never markup.
function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

function button(label, onClick) {
  const made = element("button", { type: "button", class: `live-${label.split(" ")[0].toLowerCase()}` }, label);
  made.addEventListener("click", onClick);
  return made;
}

// A screen reader would announce the same words again each time that they were set.
function setText(place, text) {
  if (place.textContent !== text) place.textContent = text;
}

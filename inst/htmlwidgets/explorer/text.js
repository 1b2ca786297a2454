// Elements and wording. Strings enter the page only as text nodes, so a name is never read as HTML.
window.linkmix = window.linkmix || {};

(function() {
'use strict';

// Children that are null, undefined or false are skipped, and arrays are spread.
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = `lmx-${className}`;
  fill(made, ...children);
  return made;
}

function fill(parent, ...children) {
  parent.replaceChildren(...children.flat(2).filter(child => child != null && child !== false));
}

function button(className, onClick, ...children) {
  const made = element('button', className, ...children);
  made.type = 'button';
  made.addEventListener('click', onClick);
  return made;
}

// Gives a control without words a name, for pointers and screen readers.
function titled(control, title) {
  control.title = title;
  control.setAttribute('aria-label', title);
  return control;
}

function swatch(colour) {
  const made = element('span', 'swatch');
  made.style.background = colour;
  return made;
}

function rowParts(colour, name, hint, value) {
  const aside = hint ? element('span', 'hint', ` ${hint}`) : null;
  return [swatch(colour), element('span', 'name', name, aside), element('span', 'value', value)];
}

function number(value) {
  const isPlain = value === 0 || (value >= 1e-3 && value < 1e15);
  if (!isPlain) return value.toExponential(2);
  const digits = value >= 100 ? {maximumFractionDigits: 0} : {maximumSignificantDigits: 3};
  return value.toLocaleString('en', digits);
}

function count(amount, singular, plural = `${singular}s`) {
  return `${number(amount)} ${amount === 1 ? singular : plural}`;
}

// "12 edges", or "10 of 12 edges" if some are left out.
function someOf(shown, total, singular, plural) {
  return (shown < total ? `${number(shown)} of ` : '') + count(total, singular, plural);
}

function percent(share) {
  return share < 0.005 ? '<1%' : `${Math.round(100 * share)}%`;
}

function shorten(text, most) {
  const letters = Array.from(text.replace(/\s+/g, ' '));
  return letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : letters.join('');
}

linkmix.text = {
  element,
  fill,
  button,
  titled,
  swatch,
  rowParts,
  number,
  count,
  someOf,
  percent,
  shorten
};
})();

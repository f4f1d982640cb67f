// What all parts of the page use. Users' text only ever becomes text nodes.
/* exported byId, data, make, log10, scrollInto */
"use strict";

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);

function make(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/** The base-10 logarithm of a string of digits, which may be too large for a number. */
function log10(digits) {
  return Math.log10(Number(digits.slice(0, 15))) + Math.max(0, digits.length - 15);
}

function scrollInto(pane, element) {
  const top = element.getBoundingClientRect().top - pane.getBoundingClientRect().top;
  if (top < 0 || top > pane.clientHeight - 40) {
    pane.scrollTop += top - pane.clientHeight / 3;
  }
}

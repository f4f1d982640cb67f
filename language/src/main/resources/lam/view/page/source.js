// The source files, shaded by the profile.
/* global byId, data, make, log10, scrollInto */
/* exported createSource */
"use strict";

/** Gives a function that marks a place in the files. */
function createSource() {
  let pieces = [];
  let current = null;

  // Each character takes the shade of the innermost place around it.
  function cut(file, number, shades, most) {
    const own = shades
      .filter(({ place }) => place?.[0] === number)
      .sort((a, b) => a.place[1] - b.place[1] || b.place[2] - a.place[2]);
    const places = [...own, ...(data.states ?? [])]
      .map(({ place }) => place)
      .filter((place) => place?.[0] === number);
    const cuts = [
      ...new Set([0, file.text.length, ...places.flatMap((place) => place.slice(1))]),
    ].sort((a, b) => a - b);
    const open = [];
    let next = 0;
    return cuts.slice(1).map((end, i) => {
      const start = cuts[i];
      while (next < own.length && own[next].place[1] <= start) {
        open.push(own[next++]);
      }
      while (open.length && open.at(-1).place[2] <= start) {
        open.pop();
      }
      const element = make("span", "", file.text.slice(start, end));
      if (open.length) {
        element.title = open.at(-1).count;
        element.style.setProperty(
          "--share",
          0.12 + 0.55 * 10 ** ((log10(open.at(-1).count) - most) / 2),
        );
      }
      return { file: number, start, end, element };
    });
  }

  function mark(place) {
    current = place;
    const inside = (piece) =>
      place !== null && piece.file === place[0] && piece.start >= place[1] && piece.end <= place[2];
    pieces.forEach((piece) => piece.element.classList.toggle("current", inside(piece)));
    const first = pieces.find(inside);
    if (first) {
      scrollInto(byId("files"), first.element);
    }
  }

  function draw() {
    const shades = data[document.querySelector("[name=shade]:checked").value];
    const most = shades.reduce((highest, { count }) => Math.max(highest, log10(count)), 0);
    const files = data.files.map((file, number) => cut(file, number, shades, most));
    pieces = files.flat();
    byId("files").replaceChildren();
    files.forEach((own, number) => {
      const text = make("pre", "");
      own.forEach((piece) => text.append(piece.element));
      byId("files").append(make("h3", "", data.files[number].name), text);
    });
    mark(current);
  }

  document
    .querySelectorAll("[name=shade]")
    .forEach((radio) => radio.addEventListener("change", draw));
  draw();
  return mark;
}

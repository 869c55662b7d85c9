"use strict";
/* exported figure */

/**
 * @typedef {[x: number, y: number, z: number]} Point
 * @typedef {{points: Point[], faces: number[][][], lines: number[][], marked_faces: number[],
 *   marked_edges: number[][], marked_points: number[], is_partial: boolean}} Picture
 * @typedef {{turn: number, tilt: number}} Camera
 */

const CANVAS = { width: 840, height: 560, margin: 30 };
const MARK = "#d81b0e";

/** Newell's normal. @param {Point[]} ring @returns {Point} */
function normalOf(ring) {
  /** @type {Point} */
  const normal = [0, 0, 0];
  ring.forEach((from, rank) => {
    const to = ring[(rank + 1) % ring.length];
    for (let axis = 0; axis < 3; axis++) {
      const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
      normal[axis] += (from[u] - to[u]) * (from[v] + to[v]);
    }
  });
  return normal;
}

/** To the right, up, and towards the eye. @param {Point} point @param {Camera} camera @returns {Point} */
function seen([x, y, z], { turn, tilt }) {
  const [right, away] = [x * Math.cos(turn) - y * Math.sin(turn), x * Math.sin(turn) + y * Math.cos(turn)];
  return [right, away * Math.sin(tilt) + z * Math.cos(tilt), z * Math.sin(tilt) - away * Math.cos(tilt)];
}

/** A flat picture is seen from the front, and a solid from the side of its fault. @param {Picture} picture @returns {Camera} */
function firstCamera({ points, faces, marked_points: marked }) {
  if (points.every((point) => point[2] === 0)) return { turn: 0, tilt: Math.PI / 2 };
  const isSolid = faces.length > 1;
  const [x, y, z] = isSolid ? (points[marked[0]] ?? [-1, -1, 1]) : normalOf(faces[0]?.[0].map((corner) => points[corner]) ?? points);
  const turn = Math.atan2(-x, -y);
  return isSolid ? { turn: turn + 0.35, tilt: z < 0 ? -0.45 : 0.45 } : { turn, tilt: Math.atan2(z, Math.hypot(x, y)) };
}

/** The outside of a face is blue and the inside yellow, so that a gap or a turned face stands out.
 * @param {Point[]} ring */
function shade(ring) {
  const [x, y, z] = normalOf(ring);
  const light = 62 + (26 * Math.abs(0.3 * x + 0.5 * y + 0.8 * z)) / (Math.hypot(x, y, z) || 1);
  return z >= 0 ? `hsl(212 35% ${light}%)` : `hsl(44 80% ${light - 8}%)`;
}

/** @param {CanvasRenderingContext2D} pen @param {Picture} picture @param {Camera} camera */
function paint(pen, picture, camera) {
  const points = picture.points.map((point) => seen(point, camera));
  /** @param {number} axis */
  const reach = (axis) => points.reduce((most, point) => Math.max(most, Math.abs(point[axis])), 1);
  const scale = Math.min((CANVAS.width / 2 - CANVAS.margin) / reach(0), (CANVAS.height / 2 - CANVAS.margin) / reach(1));
  /** @param {number} corner @returns {[number, number]} */
  const at = (corner) => [CANVAS.width / 2 + points[corner][0] * scale, CANVAS.height / 2 - points[corner][1] * scale];
  /** @param {number[][]} lines @param {boolean} isClosed @param {string} colour @param {number} width @param {string} [fill] */
  const draw = (lines, isClosed, colour, width, fill) => {
    const path = new Path2D();
    for (const line of lines) {
      line.forEach((corner, rank) => (rank ? path.lineTo(...at(corner)) : path.moveTo(...at(corner))));
      if (isClosed) path.closePath();
    }
    Object.assign(pen, { strokeStyle: colour, lineWidth: width, lineJoin: "round", lineCap: "round", fillStyle: fill ?? colour });
    if (fill) pen.fill(path, "evenodd");
    pen.stroke(path);
  };

  pen.clearRect(0, 0, CANVAS.width, CANVAS.height);
  const faces = picture.faces.map((rings) => ({ rings, depth: rings[0].reduce((sum, corner) => sum + points[corner][2], 0) / rings[0].length }));
  for (const { rings } of faces.sort((one, other) => one.depth - other.depth)) {
    draw(rings, true, "#33415580", 1, shade(rings[0].map((corner) => points[corner])));
  }
  draw(picture.lines, false, "#334155", 2.5);
  // What is marked is drawn last, so that nothing hides it.
  for (const face of picture.marked_faces) draw(picture.faces[face], true, MARK, 4, `${MARK}40`);
  draw(picture.marked_edges, false, MARK, 5);
  for (const corner of picture.marked_points) {
    pen.beginPath();
    pen.arc(...at(corner), 11, 0, 2 * Math.PI);
    pen.stroke();
  }
}

/** @param {Picture} picture */
function figure(picture) {
  const canvas = Object.assign(document.createElement("canvas"), { width: CANVAS.width, height: CANVAS.height, role: "img" });
  canvas.ariaLabel = "The geometry, with its fault marked in red";
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  const camera = firstCamera(picture);
  /** @param {number} right @param {number} down */
  const move = (right, down) => {
    camera.turn += right / 100;
    camera.tilt += down / 100;
    paint(pen, picture, camera);
  };
  move(0, 0);

  const caption = Object.assign(document.createElement("figcaption"), { className: "quiet" });
  caption.append(picture.is_partial ? "The part near the fault, which is red. " : "The fault is red. ");
  if (picture.faces.length || picture.points.some((point) => point[2] !== 0)) {
    caption.append("Drag to turn. The back of a face is yellow.");
    canvas.tabIndex = 0;
    canvas.addEventListener("pointerdown", (event) => canvas.setPointerCapture(event.pointerId));
    canvas.addEventListener("pointermove", (event) => event.buttons && move(event.movementX, event.movementY));
    canvas.addEventListener("keydown", (event) => {
      const step = { ArrowLeft: [-15, 0], ArrowRight: [15, 0], ArrowUp: [0, -15], ArrowDown: [0, 15] }[event.key];
      if (!step) return;
      event.preventDefault();
      move(step[0], step[1]);
    });
  }
  const made = document.createElement("figure");
  made.append(canvas, caption);
  return made;
}

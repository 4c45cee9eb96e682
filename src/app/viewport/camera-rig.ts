import { Matrix3, Matrix4, OrthographicCamera, PerspectiveCamera, Quaternion, Vector3 } from 'three';
import { boundsOf, centreOf, diagonalOf, type Bounds } from '../../engine/geometry/bounds';
import type { Rotation } from '../../engine/math/rigid';
import { add, subtract, type Vec3 } from '../../engine/math/vec3';
import type { Camera } from '../../engine/review/review';
import { DEGREE } from '../../engine/units';
import type { Ray } from '../display/pick';

const FIELD_OF_VIEW = 28;
const RADIANS_PER_PIXEL = 0.007;
const FILL_BESIDE_CALLOUTS = 0.54;
/** Towards the eye in the home view: from the front, the right and above. */
const HOME: Vec3 = [0.62, -1, 0.8];

/** Pixels at the top and bottom that a fit leaves to the tool bar and the legend. */
const CLEAR = { top: 56, bottom: 84 };

export interface Subject {
  origin: Vec3;
  bounds: Bounds;
  outermost: readonly Vec3[];
}

const vector = (value: Vec3): Vector3 => new Vector3(...value);

/** Where the eye is, outside React. It takes and gives the scene's coordinates; its camera is relative to `origin`. */
export class CameraRig {
  /** Counts changes, so that views can tell when to redraw. */
  version = 0;
  width = 1;
  height = 1;
  origin: Vec3 = [0, 0, 0];

  readonly turn = new Quaternion();
  camera: OrthographicCamera | PerspectiveCamera = new OrthographicCamera();

  private bounds: Bounds = { min: [-1, -1, -1], max: [1, 1, 1] };
  private outermost: readonly Vec3[] = [];
  private readonly target = new Vector3();
  /** The length that the view's height spans at the target. */
  private span = 1;
  /** What the view was last fitted to; it stays fitted through a resize until the user moves it. */
  private fitted: readonly Vec3[] | null = null;
  private readonly listeners = new Set<() => void>();

  /** `fill` is the share of the view's width that a fit may take. */
  constructor(private fill = FILL_BESIDE_CALLOUTS) {}

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** The length of a pixel at the target. */
  get pixelSize(): number {
    return this.span / this.height;
  }

  /** Starts on a new scene, in the home view. */
  show({ origin, bounds, outermost }: Subject): void {
    this.origin = origin;
    this.bounds = bounds;
    this.outermost = outermost;
    this.home();
  }

  resize(width: number, height: number): void {
    [this.width, this.height] = [Math.max(1, width), Math.max(1, height)];
    if (this.fitted) this.fit(this.fitted);
    else this.update();
  }

  setPerspective(perspective: boolean): void {
    this.camera = perspective ? new PerspectiveCamera(FIELD_OF_VIEW) : new OrthographicCamera();
    this.update(this.fitted);
  }

  home(): void {
    this.lookFrom(HOME);
  }

  /** The home view of a scene that `rotation` would set upright. */
  homeWhenTurned(rotation: Rotation): void {
    this.home();
    const upright = new Matrix4().setFromMatrix3(new Matrix3().fromArray(rotation));
    this.turn.premultiply(new Quaternion().setFromRotationMatrix(upright));
    this.fit();
  }

  lookFrom(direction: Vec3): void {
    const vertical = Math.hypot(direction[0], direction[1]) < 1e-6;
    const up = vertical ? new Vector3(0, Math.sign(direction[2]), 0) : new Vector3(0, 0, 1);
    this.turn.setFromRotationMatrix(new Matrix4().lookAt(vector(direction), new Vector3(), up));
    this.fit();
  }

  fit(points = this.outermost): void {
    if (points.length === 0) return this.update();
    const back = this.turn.clone().invert();
    const seen = boundsOf(
      points.flatMap((point) => vector(subtract(point, this.origin)).applyQuaternion(back).toArray()),
    );
    const [wide, high] = subtract(seen.max, seen.min);
    const room = Math.max(this.height / 2, 0.92 * (this.height - CLEAR.top - CLEAR.bottom));
    const pixelSize = Math.max(high / room, wide / (this.fill * this.width));
    this.span = Math.max(pixelSize * this.height, diagonalOf(this.bounds) / 50) || 1;
    const lift = ((CLEAR.top - CLEAR.bottom) / 2) * this.pixelSize;
    this.target.set(...add(centreOf(seen), [0, lift, 0])).applyQuaternion(this.turn);
    this.update(points);
  }

  /** With no `fill`, room is left for callouts. */
  setFill(fill = FILL_BESIDE_CALLOUTS): void {
    this.fill = fill;
    if (this.fitted) this.fit(this.fitted);
  }

  get framing(): Camera {
    const turned = (way: Vec3): Vec3 => vector(way).applyQuaternion(this.turn).toArray();
    return {
      toEye: turned([0, 0, 1]),
      up: turned([0, 1, 0]),
      centre: this.toScene(this.target.toArray()),
      span: this.span,
    };
  }

  frame({ toEye, up, centre, span }: Camera): void {
    this.turn.setFromRotationMatrix(new Matrix4().lookAt(vector(toEye), new Vector3(), vector(up)));
    this.target.set(...subtract(centre, this.origin));
    this.span = span;
    this.update();
  }

  isFittedTo(points: readonly Vec3[]): boolean {
    return this.fitted === points;
  }

  orbit(right: number, down: number, pivot: Vec3 | null): void {
    const centre = pivot ? vector(subtract(pivot, this.origin)) : this.target.clone();
    const axis = new Vector3(-down, -right, 0).applyQuaternion(this.turn);
    const step = new Quaternion().setFromAxisAngle(
      axis.normalize(),
      RADIANS_PER_PIXEL * Math.hypot(right, down),
    );
    this.turn.premultiply(step).normalize();
    this.target.sub(centre).applyQuaternion(step).add(centre);
    this.update();
  }

  pan(right: number, down: number): void {
    this.target.addScaledVector(new Vector3(-right, down, 0).applyQuaternion(this.turn), this.pixelSize);
    this.update();
  }

  /** What lies at the pixel stays there: `pivot` if it is known, else the point at the target's depth. */
  zoom(factor: number, x: number, y: number, pivot: Vec3 | null): void {
    const size = diagonalOf(this.bounds) || 1;
    const span = Math.min(Math.max(this.span * factor, size / 2000), 20 * size);
    const aside = new Vector3(x - this.width / 2, this.height / 2 - y, 0).applyQuaternion(this.turn);
    const centre = pivot
      ? vector(subtract(pivot, this.origin))
      : aside.multiplyScalar(this.pixelSize).add(this.target);
    this.target.lerp(centre, 1 - span / this.span);
    this.span = span;
    this.update();
  }

  /** In pixels from the view's top left corner. */
  project(point: Vec3): { x: number; y: number; inSight: boolean } {
    const { x, y, z } = vector(subtract(point, this.origin)).project(this.camera);
    const inSight = Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) <= 1;
    return { x: ((1 + x) * this.width) / 2, y: ((1 - y) * this.height) / 2, inSight };
  }

  /** Relative to `origin`, as the display's arrays are. */
  rayAt(x: number, y: number): Ray {
    const at = (depth: number): Vector3 =>
      new Vector3((2 * x) / this.width - 1, 1 - (2 * y) / this.height, depth).unproject(this.camera);
    return { from: at(-1).toArray(), along: at(1).sub(at(-1)).normalize().toArray() };
  }

  toScene(local: Vec3): Vec3 {
    return add(local, this.origin);
  }

  private update(fitted: readonly Vec3[] | null = null): void {
    const { camera, span } = this;
    const aspect = this.width / this.height;
    const depth = this.target.distanceTo(vector(subtract(centreOf(this.bounds), this.origin)));
    const reach = depth + 5 * (diagonalOf(this.bounds) || 1);
    const distance =
      camera instanceof PerspectiveCamera ? span / 2 / Math.tan((FIELD_OF_VIEW * DEGREE) / 2) : reach;
    if (camera instanceof PerspectiveCamera) Object.assign(camera, { aspect, near: distance / 10 });
    else {
      const [right, top] = [(aspect * span) / 2, span / 2];
      Object.assign(camera, { left: -right, right, top, bottom: -top, near: 0 });
    }
    camera.far = distance + reach;
    camera.quaternion.copy(this.turn);
    camera.position.set(0, 0, distance).applyQuaternion(this.turn).add(this.target);
    camera.updateProjectionMatrix();
    camera.updateMatrixWorld();
    this.fitted = fitted;
    this.version++;
    for (const listener of this.listeners) listener();
  }
}

import type { FileHead } from './file-head';
import type { Format } from './format';
import { obj } from './obj';
import { ply } from './ply';
import { asciiStl, binaryStl, hasBinaryStlSize } from './stl';
import { textPoints } from './text-points';

/** A format that is known by sight, so that it is refused truthfully and never misread as another. */
export interface UnreadFormat extends Pick<Format, 'title' | 'matches'> {
  advice: string;
}

const AS_POINTS = 'Export the points as PLY or as x y z text.';
const AS_MESH = 'Export it as STL, PLY or OBJ.';
const AS_STEP = 'Export it as STEP.';
const UNPACK = 'Unpack it, and open the file inside.';

/** `signature` is matched against the first bytes, one character each. */
function unread(title: string, signature: RegExp, advice: string): UnreadFormat {
  return {
    title,
    advice,
    matches: ({ bytes }) => signature.test(String.fromCharCode(...bytes.subarray(0, 2048))),
  };
}

/** Columns and rows of the grid, the scanner's place and axes, then a 4 × 4 matrix. */
function isPtx({ lines }: FileHead): boolean {
  const widths = lines.slice(0, 10).map((line) => line.trim().split(/\s+/).length);
  return widths.join('') === '1133334444' && /^\s*\d+\s*$/.test(lines[0]) && /^\s*\d+\s*$/.test(lines[1]);
}

/** Records of 80 characters, with the section's letter and the record's number in the last eight. */
const IGES_START = /^\s*?.{72}[SGC][ 0]{6}1/;

/* eslint-disable no-control-regex -- signatures are bytes */
/** Every format that the program knows, told by content. The first row that matches wins. */
export const FORMATS = [
  ['stl', { ...binaryStl, matches: hasBinaryStlSize }],
  ['ply', ply],
  [
    'step',
    {
      title: 'a STEP model',
      kind: 'cad',
      matches: ({ text }) => /^\s*(\/\*[^]*?\*\/\s*)?ISO-10303-21\s*;/.test(text),
    },
  ],
  [
    'iges',
    {
      title: 'an IGES model',
      kind: 'cad',
      matches: ({ text, isText }) => isText && IGES_START.test(text.slice(0, 400)),
    },
  ],
  [
    'plan',
    {
      title: 'a plan',
      kind: 'plan',
      matches: ({ text }) =>
        /^\s*(\{|\/[/*])[^]*(minzone-plan|"characteristics")/.test(text) && !/"minzone-result"/.test(text),
    },
  ],
  [
    'json',
    unread(
      'JSON of a kind other than a plan',
      /^(\xef\xbb\xbf)?\s*\{\s*["}]/,
      'A plan has "format": "minzone-plan".',
    ),
  ],
  ['e57', unread('an E57 scan', /^ASTM-E57/, AS_POINTS)],
  ['las', unread('a LAS or LAZ scan', /^LASF/, AS_POINTS)],
  ['pcd', unread('a PCD cloud', /^(# \.PCD|FIELDS [^]*^SIZE )/m, AS_POINTS)],
  ['ptx', { title: 'a PTX scan', matches: isPtx, advice: AS_POINTS }],
  ['off', unread('an OFF mesh', /^(ST)?C?N?OFF\s/, AS_MESH)],
  ['vtk', unread('a VTK file', /^# vtk DataFile/, AS_MESH)],
  ['gltf', unread('a glTF model', /^glTF/, AS_MESH)],
  ['vrml', unread('a VRML model', /^#VRML/, AS_MESH)],
  ['gmsh', unread('a Gmsh mesh', /^\$MeshFormat/, AS_MESH)],
  ['dxf', unread('a DXF or DWG drawing', /^AC10\d\d|^\s*0\s+SECTION\s|^999\s[^]*\sSECTION\s/, AS_STEP)],
  ['parasolid', unread('a Parasolid model', /^\*\*ABCDEFGHIJKLMNOPQRSTUVWXYZ/, AS_STEP)],
  ['brep', unread('a BREP model', /^\s*(DBRep_DrawableShape|CASCADE Topology)/, AS_STEP)],
  [
    'compound',
    unread(
      'a native CAD or office document',
      /^\xd0\xcf\x11\xe0|^V5_CFV2/,
      'Export a model as STEP, and points as CSV.',
    ),
  ],
  [
    'zip',
    unread(
      'a zip archive (or a 3MF or XLSX file)',
      /^PK(\x03\x04|\x05\x06)/,
      'Unpack it, or export it as STL or CSV.',
    ),
  ],
  ['archive', unread('a compressed file', /^(\x1f\x8b\x08|7z\xbc\xaf|Rar!\x1a|\xfd7zXZ|BZh\d1AY)/, UNPACK)],
  [
    'image',
    unread(
      'an image',
      /^(\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|BM[^]{4}\0{4}|RIFF[^]{4}WEBP)/,
      'Open a CAD model or a 3D scan.',
    ),
  ],
  ['pdf', unread('a PDF document', /^%PDF-/, 'Open a CAD model or a 3D scan.')],
  [
    'xml',
    unread(
      'an XML or HTML document',
      /^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html)/i,
      'Export a model as STEP, and points as PLY.',
    ),
  ],
  ['stl', asciiStl],
  ['obj', obj],
  ['stl', binaryStl],
  ['text', textPoints],
] as const satisfies readonly (readonly [string, Format | UnreadFormat])[];
/* eslint-enable no-control-regex */

export type FormatName = Extract<(typeof FORMATS)[number], readonly [string, { kind: unknown }]>[0];

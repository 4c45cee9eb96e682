import { e57 } from './e57/e57';
import type { Format } from './format';
import { las } from './las/las';
import { obj } from './obj';
import { pcd } from './pcd';
import { ply } from './ply';
import { ptx } from './ptx';
import { asciiStl, binaryStl, hasBinaryStlSize } from './stl';
import { textPoints } from './text-points';

/** A format that is known by sight, so that it is refused truthfully and never misread as another. */
export interface UnreadFormat extends Pick<Format, 'title' | 'matches'> {
  advice: string;
}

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
  ['e57', e57],
  ['las', las],
  ['pcd', pcd],
  ['ptx', ptx],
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
    'archive',
    unread(
      'an archive within an archive, or one other than zip and gzip',
      /^(PK\x03\x04|[^]{257}ustar|\x1f\x8b\x08|7z\xbc\xaf|Rar!\x1a|\xfd7zXZ|BZh\d1AY)/,
      UNPACK,
    ),
  ],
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

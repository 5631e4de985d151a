// What the packages' own licence files leave out.
import { readFileSync } from 'node:fs';

export function terms(name: string, ...notices: string[]): string {
  const text = readFileSync(new URL(`licences/${name}.txt`, import.meta.url), 'utf8');
  return [notices.join('\n'), text].join('\n\n').trim();
}

const WASM = [
  'The WebAssembly module also holds CDT (MPL-2.0, https://github.com/artem-ogre/CDT) and the following.',
  terms(
    'MIT',
    'Emscripten: Copyright (c) 2010-2014 Emscripten authors',
    'fast_float: Copyright (c) 2021 The fast_float authors',
    'fmt: Copyright (c) 2012 - present, Victor Zverovich and {fmt} contributors',
    'GLM: Copyright (c) 2005 - G-Truc Creation',
    'musl: Copyright (c) 2005-2020 Rich Felker, et al.',
    'spdlog: Copyright (c) 2016 Gabi Melman',
    'stduuid: Copyright (c) Marius Bancila',
    'unordered_dense: Copyright (c) 2022 Martin Leitner-Ankerl',
  ),
  terms(
    'BSD-3-Clause',
    'tinynurbs: Copyright (c) 2017, Pradeep Kumar Jayaraman. All rights reserved.',
    'The predicates in CDT: Copyright (c) 2019, William C. Lenthe. All rights reserved.',
  ),
  terms('ISC', 'earcut.hpp: Copyright (c) 2015, Mapbox'),
];

/** By package name, or by the name of a bundled file without its folder. */
export const NOTES: Record<string, string[]> = {
  '@react-three/fiber': [
    'Copyright (c) 2019-2025 Poimandres',
    'It holds react-reconciler (MIT): Copyright (c) Meta Platforms, Inc. and affiliates.',
  ],
  'epsg.ts': [
    'Codes, names, areas of use, projections and datum shifts come from the EPSG Dataset, which IOGP owns, by way\n' +
      'of the database of PROJ 9.1.1. They are rearranged and simplified here, and are not to be attributed to the\n' +
      'EPSG Dataset.',
    terms('EPSG'),
    terms('MIT', 'The database of PROJ: Copyright (c) 2000, Frank Warmerdam, and the PROJ contributors'),
    'ESRI’s names and codes reach that database from https://github.com/Esri/projection-engine-db-doc.',
    terms('Apache-2.0', 'Copyright (c) Esri'),
  ],
  three: [terms('ISC', 'It holds a copy of earcut: Copyright (c) Mapbox'), 'For three itself:'],
  'web-ifc': [
    'The table of IFC entities and attributes is generated from web-ifc, and describes the IFC schemas of\n' +
      'buildingSMART International. The source of web-ifc is at https://github.com/ThatOpen/engine_web-ifc.',
  ],
  'web-ifc.wasm': WASM,
  'world-atlas': ['The outlines are from Natural Earth, and are in the public domain.'],
};

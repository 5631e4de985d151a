import react from '@vitejs/plugin-react';
import { VitePWA } from 'vite-plugin-pwa';
import { defineConfig, type ViteUserConfig } from 'vitest/config';
import { collectLicences, writeLicences } from './src/build/licences.ts';

const CORPUS_TESTS = 'src/**/*.corpus.test.ts';
// Workbox's runtime, and the module loader at the top of sw.js.
const SERVICE_WORKER_PACKAGES = [
  'workbox-core',
  'workbox-precaching',
  'workbox-routing',
  'workbox-strategies',
  '@trickfilm400/rollup-plugin-off-main-thread',
];

const app: ViteUserConfig = {
  // Relative, so that the built app works under any sub-path.
  base: './',
  plugins: [
    react(),
    writeLicences(SERVICE_WORKER_PACKAGES),
    VitePWA({
      injectRegister: false,
      manifest: false,
      workbox: {
        globPatterns: ['**/*.{html,js,css,wasm,woff2,svg,md}'],
        maximumFileSizeToCacheInBytes: 8_000_000,
        clientsClaim: true,
        navigateFallback: null,
      },
    }),
  ],
  worker: { format: 'es', plugins: () => [collectLicences()] },
  build: { outDir: 'dist/app', chunkSizeWarningLimit: 4500, reportCompressedSize: false },
  test: {
    setupFiles: ['src/testing/setup.ts'],
    testTimeout: 120_000,
    // Importing the core afresh for each file took a third of the run.
    isolate: false,
    // Its extensionless import of three's add-ons only resolves through Vite.
    server: { deps: { inline: ['web-ifc-three'] } },
    projects: [
      { extends: true, test: { name: 'unit', include: ['src/**/*.test.ts'], exclude: [CORPUS_TESTS] } },
      { extends: true, test: { name: 'corpus', include: [CORPUS_TESTS] } },
    ],
  },
};

// Everything is bundled into the command, three's maths too, so that it starts quickly.
const command: ViteUserConfig = {
  publicDir: false,
  plugins: [writeLicences()],
  ssr: { noExternal: true, external: ['open'] },
  build: { ssr: 'src/cli/main.ts', outDir: 'dist/cli', assetsDir: '', target: 'node20' },
};

// The library returns Matrix4, so it must use the caller's three.
const library: ViteUserConfig = {
  publicDir: false,
  plugins: [writeLicences()],
  build: {
    lib: { entry: 'src/index.ts', formats: ['es'], fileName: 'index' },
    outDir: 'dist/lib',
    minify: false,
    reportCompressedSize: false,
    rolldownOptions: { external: ['three'] },
  },
};

export default defineConfig(({ mode }) => ({ command, library })[mode] ?? app);

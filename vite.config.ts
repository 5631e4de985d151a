import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';

const CORPUS_TESTS = 'src/**/*.corpus.test.ts';

export default defineConfig({
  // Relative, so that the built app works under any sub-path.
  base: './',
  plugins: [react()],
  worker: { format: 'es' },
  build: { outDir: 'dist/app', chunkSizeWarningLimit: 4500 },
  test: {
    setupFiles: ['src/testing/setup.ts'],
    testTimeout: 60_000,
    // Its extensionless import of three's add-ons only resolves through Vite.
    server: { deps: { inline: ['web-ifc-three'] } },
    projects: [
      { extends: true, test: { name: 'unit', include: ['src/**/*.test.ts'], exclude: [CORPUS_TESTS] } },
      { extends: true, test: { name: 'corpus', include: [CORPUS_TESTS] } },
    ],
  },
});

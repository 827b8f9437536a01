import { sveltekit } from '@sveltejs/kit/vite';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [sveltekit()],
  assetsInclude: '**/*.bcmap',
  build: {
    // The app is one file by design, so it is large and never runs the loader that uses import.meta.
    chunkSizeWarningLimit: 2000,
    rolldownOptions: { checks: { emptyImportMeta: false, pluginTimings: false } }
  }
});

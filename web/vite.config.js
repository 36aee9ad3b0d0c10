import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

const page = (file) => fileURLToPath(new URL(file, import.meta.url));

export default defineConfig({
  build: {
    outDir: '../dist/web',
    emptyOutDir: true,
    rolldownOptions: { input: { dashboard: page('index.html'), explorer: page('explorer/index.html') } },
  },
});

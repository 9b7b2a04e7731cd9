import type { NextConfig } from 'next';

export default {
  // The library's own lockfile is two folders up, and Next.js would take that folder for the root.
  turbopack: { root: import.meta.dirname },
  // During a navigation the page names no icon for a moment, and a browser then asks for this path.
  rewrites: async () => [{ source: '/favicon.ico', destination: '/icon.svg' }],
  // These would write files into the project, and look for advisories at each build.
  agentRules: false,
  experimental: { agentUpgrade: false },
} satisfies NextConfig;

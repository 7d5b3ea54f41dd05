import { startRedis } from './redis-server.mjs';
import { loadSampleData, SAMPLE_CONFIGURATION, SAMPLE_WORKSPACE, sampleConnection } from './sample-data.mjs';
import { openWorkbench } from './browser-workbench.mjs';

/** What `npm start` shows: VS Code on the sample shop, connected to a Redis of its own with the shop's data. */
export async function openShop({ settings, env: moreEnv, viewport, locale } = {}) {
  const server = await startRedis();
  const { settings: connection, env } = sampleConnection(server.port);
  let code;
  const close = async () => {
    await code?.close();
    await server.stop();
  };
  try {
    await loadSampleData(server.port);
    const place = { workspace: SAMPLE_WORKSPACE, file: SAMPLE_CONFIGURATION };
    code = await openWorkbench({
      ...place,
      settings: { ...connection, ...settings },
      env: { ...env, ...moreEnv },
      viewport,
      locale,
    });
    await code.row('vc').waitFor();
  } catch (error) {
    await close();
    throw error;
  }
  return { code, server, close };
}

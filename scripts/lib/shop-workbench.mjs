import { startRedis } from './redis-server.mjs';
import { loadSampleData, SAMPLE_CONFIGURATION, SAMPLE_WORKSPACE, sampleConnection } from './sample-data.mjs';
import { openWorkbench } from './workbench.mjs';

/** What `npm start` shows: VS Code on the sample shop, connected to a Redis of its own with the shop's data. */
export async function openShop({ settings, redisConfig, viewport } = {}) {
  const server = await startRedis({ config: redisConfig });
  await loadSampleData(server.port);
  const connection = sampleConnection(server.port);
  const code = await openWorkbench({
    workspace: SAMPLE_WORKSPACE,
    file: SAMPLE_CONFIGURATION,
    settings: { ...connection.settings, ...settings },
    env: connection.env,
    viewport,
  });
  await code.row('vc').waitFor();
  const close = async () => {
    await code.close();
    await server.stop();
  };
  return { code, server, close };
}

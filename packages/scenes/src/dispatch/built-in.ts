import { NetSceneHelloReq, NetSceneHelloResp } from '@netscene/protocols/envelope/messages';
import { NetSceneCustom, NetSceneProtobuf } from '../scene/net-scene.js';
import type { SceneRequest } from '../scene/scene-request.js';
import type { SceneResponse } from '../scene/scene-response.js';

const INDEX_PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>netscene</title>
<body style="font: 1rem/1.5 system-ui; max-width: 36rem; margin: 4rem auto; padding: 0 1rem">
<h1>netscene is running</h1>
<p>To replace this page, register a scene for <code>GET /</code>.</p>
</body>
</html>
`;

export class NetSceneIndex extends NetSceneCustom {
  static override route = 'GET /';

  doScene(_req: SceneRequest, res: SceneResponse): string {
    res.header('Content-Type', 'text/html; charset=utf-8');
    return INDEX_PAGE;
  }
}

/** Lets a protobuf client check its envelope: it gets its own number back. */
export class NetSceneHello extends NetSceneProtobuf {
  static override type = 1;
  static override request = NetSceneHelloReq;
  static override response = NetSceneHelloResp;

  doScene({ reqData0 }: { reqData0: number }): object {
    return { respData0: true, respData1: [reqData0] };
  }
}

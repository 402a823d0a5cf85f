/** What the host knows of a scene, for logs and metrics. */
export interface SceneInfo {
  name: string;
  /** A template, never a client's path, so that metrics stay bounded. */
  route: string;
}

// Made by tools/plugins.ts.
declare module "virtual:embedded" {
  export const packedModule: string;
  export const licences: string;
}

/** The version in package.json, which core cannot read once it is bundled. A test compares them. */
export const APP_VERSION = '2.0.0';

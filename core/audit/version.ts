/** The version in package.json, which core cannot read once it is bundled. A test compares them. */
export const APP_VERSION = '3.0.0';

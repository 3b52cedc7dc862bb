// Short texts in the browser's storage, which may be refused or full.

/** @param {string} key */
export function readPreference(key) {
  try {
    return localStorage.getItem(`wattspan.${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

/**
 * @param {string} key
 * @param {string} text
 * @returns {boolean} Whether it was stored.
 */
export function writePreference(key, text) {
  try {
    localStorage.setItem(`wattspan.${key}`, text);
    return true;
  } catch {
    return false;
  }
}

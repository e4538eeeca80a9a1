package org.modac.table.internal.rows;

/** Label codes by a field's bytes, so that each distinct value is decoded once. Open addressing. */
public final class LabelCache {
  public static final int ABSENT = -2;

  private byte[][] keys = new byte[16][];
  private int[] codes = new int[16];
  private int size;

  public int get(byte[] bytes, int from, int to) {
    int slot = find(bytes, from, to);
    return keys[slot] == null ? ABSENT : codes[slot];
  }

  public void put(byte[] key, int code) {
    if (2 * ++size > keys.length) {
      byte[][] oldKeys = keys;
      int[] oldCodes = codes;
      keys = new byte[2 * oldKeys.length][];
      codes = new int[keys.length];
      for (int slot = 0; slot < oldKeys.length; slot++) {
        if (oldKeys[slot] != null) {
          store(oldKeys[slot], oldCodes[slot]);
        }
      }
    }
    store(key, code);
  }

  private void store(byte[] key, int code) {
    int slot = find(key, 0, key.length);
    keys[slot] = key;
    codes[slot] = code;
  }

  private int find(byte[] bytes, int from, int to) {
    int hash = 0;
    for (int at = from; at < to; at++) {
      hash = (hash + bytes[at]) * 0x9e3779b9;
    }
    int mask = keys.length - 1;
    int slot = hash >>> Integer.numberOfLeadingZeros(mask);
    while (keys[slot] != null && !matches(keys[slot], bytes, from, to)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  /** For labels of a few bytes, a plain loop beats the range checks of {@code Arrays.equals}. */
  private static boolean matches(byte[] key, byte[] bytes, int from, int to) {
    if (key.length != to - from) {
      return false;
    }
    for (int i = 0; i < key.length; i++) {
      if (key[i] != bytes[from + i]) {
        return false;
      }
    }
    return true;
  }
}

package c55.regmap.uapi;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.util.Objects;
import net.openhft.chronicle.bytes.BytesStore;

/** A run of little-endian bytes that a view reads and writes in place. */
public sealed interface Span {
    /** Bytes in off-heap or file-mapped memory. */
    static Span of(BytesStore<?, ?> store, long offset, int length) {
        return new Native(store, offset, length);
    }

    /** Bytes on the heap. Short commands use these, since Chronicle takes longer to load than they do to run. */
    static Span of(byte[] bytes) {
        return new Heap(ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN));
    }

    int length();

    /** Reads an unsigned integer of 1, 2 or 4 bytes. */
    int get(int offset, int sizeBytes);

    void put(int offset, int sizeBytes, int value);

    void read(int offset, byte[] into, int count);

    void write(int offset, byte[] from, int count);

    /** The same memory, not a copy. */
    Span slice(int offset, int length);

    default byte[] toArray() {
        byte[] bytes = new byte[length()];
        read(0, bytes, bytes.length);
        return bytes;
    }

    /** Chronicle does not check its accesses, so each one is checked here. */
    record Native(BytesStore<?, ?> store, long start, int length) implements Span {
        @Override
        public int get(int offset, int sizeBytes) {
            long at = at(offset, sizeBytes);
            return switch (sizeBytes) {
                case 1 -> store.readUnsignedByte(at);
                case 2 -> store.readUnsignedShort(at);
                default -> store.readInt(at);
            };
        }

        @Override
        public void put(int offset, int sizeBytes, int value) {
            long at = at(offset, sizeBytes);
            switch (sizeBytes) {
                case 1 -> store.writeByte(at, (byte) value);
                case 2 -> store.writeShort(at, (short) value);
                default -> store.writeInt(at, value);
            }
        }

        @Override
        public void read(int offset, byte[] into, int count) {
            store.read(at(offset, count), into, 0, count);
        }

        @Override
        public void write(int offset, byte[] from, int count) {
            store.write(at(offset, count), from, 0, count);
        }

        @Override
        public Span slice(int offset, int count) {
            return new Native(store, at(offset, count), count);
        }

        private long at(int offset, int count) {
            if (store.refCount() == 0) {
                throw new IllegalStateException(
                        "DMA memory is used after it was freed; copy its bytes before the buffer is released");
            }
            return start + Objects.checkFromIndexSize(offset, count, length);
        }
    }

    /** A byte array, or another of the JDK's buffers. */
    record Heap(ByteBuffer buffer) implements Span {
        @Override
        public int length() {
            return buffer.capacity();
        }

        @Override
        public int get(int offset, int sizeBytes) {
            return switch (sizeBytes) {
                case 1 -> buffer.get(offset) & 0xff;
                case 2 -> buffer.getShort(offset) & 0xffff;
                default -> buffer.getInt(offset);
            };
        }

        @Override
        public void put(int offset, int sizeBytes, int value) {
            switch (sizeBytes) {
                case 1 -> buffer.put(offset, (byte) value);
                case 2 -> buffer.putShort(offset, (short) value);
                default -> buffer.putInt(offset, value);
            }
        }

        @Override
        public void read(int offset, byte[] into, int count) {
            buffer.get(offset, into, 0, count);
        }

        @Override
        public void write(int offset, byte[] from, int count) {
            buffer.put(offset, from, 0, count);
        }

        @Override
        public Span slice(int offset, int count) {
            return new Heap(buffer.slice(offset, count).order(LITTLE_ENDIAN));
        }
    }
}

package mixfit.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;

/** Travels by Java's serialisation even on a cluster set to Kryo, which cannot rebuild records. */
@DefaultSerializer(JavaSerializer.class)
record Parcel<T>(T content) implements Serializable {}

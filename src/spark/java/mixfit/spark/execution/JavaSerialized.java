package mixfit.spark.execution;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;

/**
 * Wraps a value so that Java serialises it even where Spark is set to Kryo, which cannot rebuild
 * records.
 */
@DefaultSerializer(JavaSerializer.class)
public record JavaSerialized<T>(T content) implements Serializable {}

/** Runs tasks on Apache Spark. It is built only with the spark profile. */
@NullMarked
package evovol.spark;

import org.jspecify.annotations.NullMarked;

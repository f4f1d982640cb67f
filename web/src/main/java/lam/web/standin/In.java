package lam.web.standin;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a method of {@link Methods}, and names the class that it is added to. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface In {
  Class<?> value();

  /** Whether the added method is static. If not, the first parameter is its receiver. */
  boolean isStatic() default false;
}

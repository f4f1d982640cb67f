package lam.web.standin;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The class that a method is added to. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface In {
  Class<?> value();

  /** Otherwise the first parameter is the receiver. */
  boolean isStatic() default false;
}

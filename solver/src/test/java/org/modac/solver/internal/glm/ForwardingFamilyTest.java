package org.modac.solver.internal.glm;

import static org.junit.Assert.assertEquals;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.Test;

public class ForwardingFamilyTest {
  /** A default method that is not forwarded would silently replace the base family's. */
  @Test
  public void forwardsAllButTheMethodsThatReturnAFamily() {
    assertEquals(
        List.of(),
        Arrays.stream(ForwardingFamily.class.getMethods())
            .filter(method -> method.getDeclaringClass().isInterface())
            .filter(method -> method.getReturnType() != Family.class)
            .map(Method::getName)
            .collect(Collectors.toList()));
  }
}

package com.example.compiled.kinds;

import java.io.Serializable;
import java.util.List;
import lombok.AllArgsConstructor;
import lombok.Builder;
import lombok.Data;
import lombok.EqualsAndHashCode;
import lombok.NoArgsConstructor;
import lombok.Singular;
import lombok.Value;
import lombok.With;
import lombok.experimental.Accessors;
import lombok.experimental.SuperBuilder;
import lombok.extern.slf4j.Slf4j;

public class Generated {
  @Data
  @SuperBuilder
  @NoArgsConstructor
  public static class Entity implements Serializable {
    private Long id;
    private boolean isActive;
  }

  @Data
  @Slf4j
  @Accessors(chain = true)
  @EqualsAndHashCode(callSuper = true)
  public static class Member extends Entity {
    private String name;
  }

  @Value
  @With
  @Builder(toBuilder = true)
  @AllArgsConstructor
  public static class Price implements Serializable {
    @Builder.Default String currency = "EUR";
    @Singular List<Long> amounts;
  }
}

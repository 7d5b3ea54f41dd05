package com.example;

import lombok.AllArgsConstructor;
import lombok.Getter;
import lombok.NoArgsConstructor;

public class Values {
    /** It has no constructor that Jackson can call. */
    @Getter
    @AllArgsConstructor
    public static class Price {
        private final int cents;
        private final String currency;
    }

    /** The getter is written as "partner", which is not the name of the field. */
    @Getter
    @NoArgsConstructor
    @AllArgsConstructor
    public static class Vendor {
        private String name;
        private boolean isPartner;
    }

    /** The score has no getter, so it is never written. */
    @NoArgsConstructor
    @AllArgsConstructor
    public static class Player {
        public String name;
        private int score;

        int points() {
            return score;
        }
    }
}

package example.acme.optional;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportSelector;
import org.springframework.core.type.AnnotationMetadata;

@Retention(RetentionPolicy.RUNTIME)
@Import(EnableAcmeReports.Selector.class)
public @interface EnableAcmeReports {
    class Selector implements ImportSelector {
        @Override
        public String[] selectImports(AnnotationMetadata metadata) {
            return new String[] {ReportConfiguration.class.getName()};
        }
    }
}

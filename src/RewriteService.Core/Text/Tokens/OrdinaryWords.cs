namespace RewriteService.Core.Text.Tokens;

/// <summary>
/// Everyday English, from no one kind of shop. These words never make a condition: they only keep "button" from being
/// mended to the brand Burton, and "vision" from finding the brand S Vision.
/// </summary>
internal static class OrdinaryWords
{
    private static readonly WordSet Words = new("""
        able about above access accessory across action active actual adapter adjustable adult advanced affordable after
        again against air alarm almost alone along already also always amazing among analog angle animal another answer
        antenna antique anything anywhere apart app apply area arm around arrival art artist assembly audio auto
        automatic autumn available average away awesome baby back backup bad bag balance ball band bank bar bargain base
        basic basket bath bathroom battery beach bear beat beautiful beauty because bed bedroom before beginner behind
        being bell below belt bench best better between beyond big bigger biggest bike bill birthday black blade blank
        blend blind block blue board boat body bold bonus book boost border bottle bottom bought bound box boy bracket
        brain branch brand brass bread break bridge bright brighter bring broad broken brother brown brush bucket budget
        build built bulk bundle business butter button buyer buying cabin cabinet cable call camera camping candle
        capacity car caravan card care carry cart case cash cast casual catch ceiling cell center centre certified chain
        chair chance change channel charge charger charging chart cheap cheaper cheapest check chest child children
        choice choose christmas cinema circle city class classic clean cleaner clear clearance click client clock close
        closed cloth clothes cloud club coach coast coffee cold collection college color colour combo comfort
        comfortable coming commercial common compact compare comparison compatible complete computer condition connect
        connection console content contract contrast control cool cooler copper copy cord cordless core corner cost
        costly could count counter country couple coupon course cover craft cream create credit cross crystal current
        curve curved custom customer cycle daily damage dance dark data date daughter day deal dealer decent deep
        definition delivery deluxe demand depth design designer desk desktop detail device different digital dinner
        direct discount dish display distance door double down download dozen dream dress drink drive driver driving
        dual durable during dynamic each early earth easy economy edge edition effect efficient eight either electric
        electronic elegant element elite empty energy engine enough entertainment entry equal equipment essential even
        evening event every everyday exact example excellent exchange exclusive expensive expert express extended
        external extra extreme fabric face factory fair family fancy fashion fast faster fastest father favorite
        favourite feature female field figure file film filter final finance fine finish fire first fitness five fixed
        flash flat flexible flight floor flower focus folding follow food foot football force foreign forest form formal
        format forward found four frame frameless free fresh friday friend friendly front full function funny furniture
        future gadget gallery game gamer gaming garage garden gear general generation generic gentle genuine giant gift
        girl glass global glossy going gold golden good grade grand graphic gray great green grey ground guard guest
        guide half hand handle handy hanging happy hard hardware head health heart heat heater heavy height hello help
        hidden high higher highest holder holiday home honest horse hotel house housing huge human hunting husband idea
        ideal image import include included including indoor industrial input inside install instant interest internal
        internet item jack job join jumbo junior just keep key keyboard kid kind king kit kitchen label ladies lady
        large larger largest laser last late later latest launch layer leader leading learn learning lease least leather
        left legacy length less letter level life light lighter lighting lightweight like line linear link liquid list
        listen little live living local lock lodge long longer look looking loose loud lounge love lovely low lower
        lowest luxury machine made magic main major making male manual many marine mark market massive master match
        material matte matter maximum media medium member memory men metal method micro middle might mini minimum minor
        mirror mobile mode model modern money monitor month monthly more morning most mother motion motor mount mountain
        mounted mounting mouse movie moving much multi music must name narrow national native natural nature near nearby
        nearest network never new newer newest next nice night noise noisy normal north note nothing notice novel number
        offer office official often old older online only open option orange order organic original other outdoor outer
        outlet output outside owner pack package packet paint pair panel paper parent part party pattern payment people
        perfect performance person personal phone photo pick picture piece pink pixel place plain plan plane planet
        planner plant plastic plate play player playing plenty plug plus pocket point polar polish popular port portable
        position possible power powered powerful premium present press pretty price priced pricing prime print printer
        private pro product professional program project promo proof proper protect protection protector public purchase
        pure purple purpose quality quantity quarter queen question quick quiet quite radio range rapid rate rated
        rather rating razor reach reader reading ready real really reason receiver recent record recorder red reduced
        refresh refund refurbished region regular release reliable remote renewed rental repair replace replacement
        report resolution rest result retail retro return review right ring river road room rough round router royal
        rubber rugged running safe safety sale same sample satellite saver saving scale scene school scratch screen
        search season second secure security select seller selling sense sensor series server service set setting setup
        seven shade shadow shape share shared shark sharper sheet shelf shell shield shift shine shiny ship shipping
        shock shop shopping short should shower side signal silent silver similar simple since single sister size sized
        sleep sleeve slide slight slim slow small smaller smallest smart smarter smooth social socket soft software
        solar solid something sonic sound source south space spare speaker special speed spend spider split sport spring
        square stable stage stand standard standing star start starter state station steel stereo stick sticker still
        stock stone storage store story straight strap stream streaming street strong student studio study stuff sturdy
        style stylish suitable summer sunny super superior supply support surface surround sweet switch system table
        tablet taken tall target teacher tech television test thank theater theatre their there thick thin thing think
        third three through ticket tight time timer tiny today together tonight tool top total touch tough tower track
        trade trail trailer train training travel trend trial triple true trust tuner turbo twin type ultimate ultra
        under unique unit universal unlocked until update upgrade upper urban usage used useful user using usual utility
        value vehicle version vertical very video view viewing vintage virtual vision visual vivid voice volume waiting
        walking wall wallet wanted warehouse warm warranty washer watch watching water waterproof weather wedding week
        weekend weight welcome well what wheel when where which while white whole wholesale wide wider widescreen width
        wife window winner winter wired wireless within woman women wonder wood wooden work worker working world worth
        would write writer wrong year yellow young youth zero zone
        """);

    public static bool Contains(WordKey word) => Words.Contains(word) || Grammar.Filler.Contains(word);

    public static bool Contains(Sentence sentence, int index) =>
        (sentence.IsLetters(index) && Contains(sentence[index].Key))
        || (sentence.Span(index) is [.. var singular, 's' or 'S'] && Words.Contains(WordKey.Of(singular)));
}
